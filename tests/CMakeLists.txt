musimp_program(script-test script_test.cpp)

file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.mus)
list(FILTER scripts EXCLUDE REGEX "^(benchmarks|samples)/")
foreach(script ${scripts})
  add_test(NAME ${script} COMMAND script-test ${CMAKE_CURRENT_SOURCE_DIR}/${script})
endforeach()
set_tests_properties(textbook/steps-laws.mus PROPERTIES
  ENVIRONMENT MUSIMP_PATH=${CMAKE_CURRENT_SOURCE_DIR}/textbook)

file(GLOB system_tests CONFIGURE_DEPENDS system/test_*.py)
foreach(path ${system_tests})
  cmake_path(GET path STEM module)
  add_test(NAME system/${module} COMMAND /usr/bin/python3 -B -m unittest ${module}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/system)
  set_tests_properties(system/${module} PROPERTIES ENVIRONMENT MUSIMP=$<TARGET_FILE:musimp>)
endforeach()
file(GLOB jupyter_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} system/test_jupyter*)
list(TRANSFORM jupyter_tests REPLACE "\\.py$" "")
if(NOT TARGET jupyter)
  set_tests_properties(${jupyter_tests} PROPERTIES DISABLED ON)
endif()

# The judge of the law tests, and a quick run of them. `make laws` is the long one.
add_test(NAME laws/judge COMMAND /usr/bin/python3 -B -m unittest test_judge
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/laws)
add_test(NAME laws/quick COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/laws/laws.py
  --count 25)
set_tests_properties(laws/quick PROPERTIES ENVIRONMENT MUSIMP=$<TARGET_FILE:musimp>)

find_package(GTest REQUIRED)
file(GLOB nucleus_tests CONFIGURE_DEPENDS nucleus/*.cpp)
musimp_program(nucleus-test EXCLUDE_FROM_ALL ${nucleus_tests})
target_link_libraries(nucleus-test PRIVATE GTest::gtest)
add_test(NAME nucleus COMMAND nucleus-test)

# The same, and the tests of the language, with a collection at every few allocations.
file(GLOB language_scripts CONFIGURE_DEPENDS language/*.mus)
add_test(NAME nucleus/collecting COMMAND nucleus-test --gtest_filter=Nucleus.*)
add_test(NAME nucleus/collecting-language COMMAND script-test ${language_scripts})
set_tests_properties(nucleus/collecting nucleus/collecting-language PROPERTIES
  ENVIRONMENT COLLECT_EVERY=5)

# So that a test that never ends fails. The slowest takes a small part of this.
get_property(all_tests DIRECTORY PROPERTY TESTS)
set_tests_properties(${all_tests} PROPERTIES TIMEOUT 300)

# Built by `make fuzz`, with clang.
musimp_program(fuzz EXCLUDE_FROM_ALL fuzz.cpp)
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} --print-runtime-dir OUTPUT_VARIABLE runtimes
    OUTPUT_STRIP_TRAILING_WHITESPACE)
  file(GLOB fuzzer ${runtimes}/libclang_rt.fuzzer_no_main*${CMAKE_SYSTEM_PROCESSOR}.a)
  target_link_libraries(fuzz PRIVATE ${fuzzer})
endif()
