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

# Each instruction of the machine ends in a tail call, which must be a jump in every kind of build.
set(machine_options -O2 -foptimize-sibling-calls -fno-stack-protector -fno-tree-slp-vectorize)
if(MUSIMP_SANITIZE) # These checks take the addresses of locals, which would prevent that.
  list(APPEND machine_options -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
endif()
set_property(SOURCE nucleus/evaluation/machine.cpp PROPERTY COMPILE_OPTIONS ${machine_options})
file(CONFIGURE OUTPUT tail_calls.cpp CONTENT [[
#include "${PROJECT_SOURCE_DIR}/nucleus/evaluation/tail_call.h"
void* frames[2];
void step(long turns);
void (*volatile next)(long) = step;
void step(long turns) {
  frames[turns == 0] = __builtin_frame_address(0);
  if (turns > 0) TAIL_CALL next(turns - 1);
}
int main() { return next(3), frames[0] != frames[1]; }
]])
try_run(stack_grows probe_compiles ${PROJECT_BINARY_DIR} ${PROJECT_BINARY_DIR}/tail_calls.cpp
  COMPILE_DEFINITIONS ${machine_options} COMPILE_OUTPUT_VARIABLE probe_output)
if(NOT probe_compiles OR NOT stack_grows EQUAL 0)
  message(VERBOSE "${probe_output}")
  message(FATAL_ERROR "muSIMP needs tail calls to be jumps, and this compiler with these flags "
    "does not make them so. Clang and GCC 15 or later can on most processors.")
endif()

# Finds NAME_INCLUDE and NAME_LIBRARY, first under CMAKE_PREFIX_PATH.
function(find_dependency name header)
  find_path(${name}_INCLUDE ${header} REQUIRED)
  find_library(${name}_LIBRARY NAMES ${ARGN} NAMES_PER_DIR REQUIRED)
  include_directories(SYSTEM ${${name}_INCLUDE})
endfunction()

find_dependency(GC gc/gc.h gc)
find_dependency(GMP gmp.h gmp)
find_dependency(EDIT histedit.h edit)
find_dependency(MPFR mpfr.h mpfr)
find_dependency(FLINT flint/flint.h flint)
set(kernel_libraries ${FLINT_LIBRARY} ${MPFR_LIBRARY} ${GMP_LIBRARY})
if(NOT EXISTS ${FLINT_INCLUDE}/flint/arb.h) # FLINT 3 has Arb within it.
  find_dependency(ARB arb.h flint-arb arb)
  list(PREPEND kernel_libraries ${ARB_LIBRARY})
endif()

# Mapping and relocating shared libraries is a third of start-up, so those that the kernels do not
# share are linked in where there are archives of them, as on Debian. Only an archive beside the
# library that was found is sure to match the headers.
option(MUSIMP_STATIC "Link the collector, the line editor and the C++ library statically" ON)
cmake_path(GET GC_LIBRARY PARENT_PATH gc_folder)
cmake_path(GET EDIT_LIBRARY PARENT_PATH edit_folder)
set(archives ${gc_folder}/libgc.a ${edit_folder}/libedit.a ${edit_folder}/libtinfo.a
  ${edit_folder}/libbsd.a ${edit_folder}/libmd.a)
set(program_libraries ${archives} -static-libstdc++)
foreach(archive ${archives})
  if(NOT MUSIMP_STATIC OR MUSIMP_SANITIZE OR NOT EXISTS ${archive})
    set(program_libraries ${GC_LIBRARY} ${EDIT_LIBRARY})
  endif()
endforeach()

# The nucleus. An object library, since primitives enter the registry from static tables.
file(GLOB_RECURSE nucleus_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} nucleus/*.cpp)
set(main_source ${nucleus_sources})
list(FILTER main_source INCLUDE REGEX "/main\\.cpp$")
list(FILTER nucleus_sources EXCLUDE REGEX "/main\\.cpp$|^nucleus/(kernels/flint|hosts/(jupyter|web))/")
add_library(nucleus OBJECT ${nucleus_sources})
target_include_directories(nucleus PUBLIC nucleus)
target_compile_definitions(nucleus PUBLIC MUSIMP_VERSION="${PROJECT_VERSION}")
target_link_libraries(nucleus PUBLIC ${program_libraries} ${GMP_LIBRARY} ${CMAKE_DL_LIBS})

function(musimp_program name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE nucleus)
  set_target_properties(${name} PROPERTIES ENABLE_EXPORTS ON
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

musimp_program(musimp ${main_source})

# The bridges to FLINT and Arb: a module that the program loads when it first needs one.
file(GLOB kernel_sources CONFIGURE_DEPENDS nucleus/kernels/flint/*.cpp)
if(kernel_sources)
  add_library(kernels MODULE ${kernel_sources})
  target_include_directories(kernels PRIVATE nucleus)
  target_link_libraries(kernels PRIVATE ${kernel_libraries})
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

add_subdirectory(nucleus/hosts/jupyter)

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
