# The kernel for Jupyter: a module, which is left out where its libraries are missing.
find_path(ZMQ_INCLUDE zmq.h)
find_library(ZMQ_LIBRARY zmq)
find_path(MD_INCLUDE sha2.h)
find_library(MD_LIBRARY md)
find_path(JSON_INCLUDE nlohmann/json.hpp)
if(NOT (ZMQ_INCLUDE AND ZMQ_LIBRARY AND MD_INCLUDE AND MD_LIBRARY AND JSON_INCLUDE))
  message(NOTICE "Building without the Jupyter kernel, which needs libzmq, nlohmann-json and libmd")
  return()
endif()

find_package(Threads REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(jupyter MODULE ${sources})
target_include_directories(jupyter PRIVATE ${PROJECT_SOURCE_DIR}/nucleus)
target_include_directories(jupyter SYSTEM PRIVATE ${ZMQ_INCLUDE} ${MD_INCLUDE} ${JSON_INCLUDE})
target_compile_definitions(jupyter PRIVATE MUSIMP_VERSION="${PROJECT_VERSION}")
target_link_libraries(jupyter PRIVATE ${ZMQ_LIBRARY} ${MD_LIBRARY} Threads::Threads)
set_target_properties(jupyter PROPERTIES PREFIX "" INSTALL_RPATH_USE_LINK_PATH ON
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/musimp)

install(TARGETS jupyter DESTINATION lib/musimp)
install(DIRECTORY kernels DESTINATION share/jupyter)

# The Debian package only recommends what the kernel alone needs.
file(CONFIGURE OUTPUT cpack.cmake
  CONTENT "set(SHLIBDEPS_EXECUTABLE dpkg-shlibdeps -xlibzmq5 -xlibmd0)")
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_BINARY_DIR}/cpack.cmake PARENT_SCOPE)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libzmq5, libmd0" PARENT_SCOPE)
