find_package(Boost REQUIRED)

sigmix_library(server_net
  access.cpp
  control_loop.cpp
  peer.cpp)
target_link_libraries(sigmix_server_net
  PUBLIC sigmix::server_sessions sigmix::server_surfaces
  PRIVATE fmt::fmt Boost::headers)
