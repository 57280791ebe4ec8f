musimp_program(script-test script_test.cpp)

file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.mus)
list(FILTER scripts EXCLUDE REGEX "^(benchmarks|samples)/")
foreach(script ${scripts})
  add_test(NAME ${script} COMMAND script-test ${CMAKE_CURRENT_SOURCE_DIR}/${script})
endforeach()

file(GLOB system_tests CONFIGURE_DEPENDS system/test_*.py)
foreach(path ${system_tests})
  cmake_path(GET path STEM module)
  add_test(NAME system/${module} COMMAND /usr/bin/python3 -B -m unittest ${module}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/system)
  set_tests_properties(system/${module} PROPERTIES ENVIRONMENT MUSIMP=$<TARGET_FILE:musimp>)
endforeach()
