cmake_minimum_required(VERSION 3.20)
project(musimp VERSION 1.0.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

option(MUSIMP_TESTS "Build the tests" ON)
option(MUSIMP_WERROR "Treat warnings as errors" OFF)
set(MUSIMP_SANITIZE "" CACHE STRING "Sanitizers to build with, such as undefined")

add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${MUSIMP_WERROR}>:-Werror>)
if(MUSIMP_SANITIZE)
  add_compile_options(-fsanitize=${MUSIMP_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${MUSIMP_SANITIZE})
endif()

find_library(GC_LIBRARY gc REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(EDIT_LIBRARY edit REQUIRED)
find_library(MPFR_LIBRARY mpfr REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(ARB_LIBRARY NAMES flint-arb arb) # FLINT 3 has Arb within it.

# Mapping and relocating shared libraries is a third of start-up, so those that the kernels do not
# share are linked in where the system has archives of them, as Debian does.
option(MUSIMP_STATIC "Link the collector, the line editor and the C++ library statically" ON)
foreach(name gc edit tinfo bsd md)
  find_library(${name}_ARCHIVE lib${name}.a)
  list(APPEND archives ${${name}_ARCHIVE})
endforeach()
if(MUSIMP_STATIC AND NOT MUSIMP_SANITIZE AND NOT archives MATCHES NOTFOUND)
  set(program_libraries ${archives} -static-libstdc++)
else()
  set(program_libraries ${GC_LIBRARY} ${EDIT_LIBRARY})
endif()

# The nucleus. An object library, since primitives enter the registry from static tables.
file(GLOB nucleus_sources CONFIGURE_DEPENDS nucleus/*/*.cpp)
add_library(nucleus OBJECT ${nucleus_sources})
target_include_directories(nucleus PUBLIC nucleus)
target_compile_definitions(nucleus PUBLIC MUSIMP_VERSION="${PROJECT_VERSION}")
target_link_libraries(nucleus PUBLIC ${program_libraries} ${GMP_LIBRARY} ${CMAKE_DL_LIBS})
# Each instruction of the machine ends in a tail call, which must be a jump in every kind of build.
set_source_files_properties(nucleus/evaluation/machine.cpp PROPERTIES COMPILE_OPTIONS
  "-O2;-foptimize-sibling-calls;-fno-stack-protector;-fno-tree-slp-vectorize")
if(MUSIMP_SANITIZE) # These checks take the addresses of locals, which would prevent that.
  set_property(SOURCE nucleus/evaluation/machine.cpp APPEND PROPERTY COMPILE_OPTIONS
    -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
endif()

function(musimp_program name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE nucleus)
  set_target_properties(${name} PROPERTIES ENABLE_EXPORTS ON
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

musimp_program(musimp nucleus/main.cpp)

# The bridges to FLINT and Arb: a module that the program loads when it first needs one.
file(GLOB kernel_sources CONFIGURE_DEPENDS nucleus/kernels/flint/*.cpp)
if(kernel_sources)
  add_library(kernels MODULE ${kernel_sources})
  target_include_directories(kernels PRIVATE nucleus)
  target_link_libraries(kernels PRIVATE $<$<BOOL:${ARB_LIBRARY}>:${ARB_LIBRARY}> ${FLINT_LIBRARY}
    ${MPFR_LIBRARY} ${GMP_LIBRARY})
  set_target_properties(kernels PROPERTIES PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/musimp)
  add_dependencies(musimp kernels)
endif()

# The build folder is laid out like an installation, with links to the sources.
set(share ${PROJECT_BINARY_DIR}/share/musimp)
file(MAKE_DIRECTORY ${share}/systems)
foreach(folder bootstrap packages images lessons docs)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${share}/${folder} SYMBOLIC)
endforeach()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS bootstrap/* packages/*)
file(GLOB recipes CONFIGURE_DEPENDS images/*.mus)
foreach(recipe ${recipes})
  cmake_path(GET recipe STEM name)
  add_custom_command(OUTPUT ${share}/systems/${name}.SYS
    COMMAND musimp --build ${share}/systems/${name}.SYS ${recipe}
    DEPENDS musimp ${recipe} ${library_sources} COMMENT "Condensing ${name}")
  list(APPEND systems ${share}/systems/${name}.SYS)
endforeach()
add_custom_target(images ALL DEPENDS ${systems})

# The program finds lib/musimp and share/musimp beside its own folder, so a tree may be moved.
set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
  GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set_target_properties(musimp kernels PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS musimp DESTINATION bin)
install(TARGETS kernels DESTINATION lib/musimp)
install(FILES ${systems} DESTINATION share/musimp/systems)
install(DIRECTORY bootstrap packages images lessons docs DESTINATION share/musimp
  PATTERN musimp.1 EXCLUDE)
install(FILES docs/musimp.1 DESTINATION share/man/man1)
install(FILES LICENSE DESTINATION share/doc/musimp RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The muSIMP maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "exact computer algebra system and its language")
set(CPACK_PACKAGE_DESCRIPTION "An independent implementation of muSIMP and muMATH: arithmetic,
algebra, equations, matrices and calculus, with interactive lessons.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)

if(MUSIMP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
