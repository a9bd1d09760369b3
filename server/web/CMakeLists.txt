find_package(Boost REQUIRED)

sigmix_library(server_web
  assets.cpp
  links.cpp
  site.cpp
  streams.cpp
  web_connection.cpp)
target_link_libraries(sigmix_server_web
  PUBLIC sigmix::server_net
  PRIVATE fmt::fmt Boost::headers)
# Boost.Beast is slow to optimise, and does little of the work. It must still have some, for the
# linker may give the whole program its copies of the standard library's functions.
set_source_files_properties(web_connection.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
target_include_directories(sigmix_server_web PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)

set(web ${PROJECT_SOURCE_DIR}/web)
set(console ${CMAKE_CURRENT_BINARY_DIR}/embedded/web)
set(build_console ${PROJECT_SOURCE_DIR}/cmake/build_console.cmake)
file(GLOB_RECURSE web_sources CONFIGURE_DEPENDS ${web}/src/*)
add_custom_command(
  OUTPUT ${console}/index.html.inc ${console}/console.js.inc ${console}/console.css.inc
    ${console}/icon.svg.inc
  COMMAND ${CMAKE_COMMAND} -DWEB=${web} -DOUT=${console} -P ${build_console}
  DEPENDS ${web_sources} ${web}/build.mjs ${web}/package-lock.json ${build_console}
  COMMENT "Building the browser console")
add_custom_target(console DEPENDS ${console}/console.js.inc)
add_dependencies(sigmix_server_web console)
