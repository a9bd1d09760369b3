sigmix_library(server_sessions
  move_run.cpp
  outbox.cpp
  session.cpp
  text_exchange.cpp)
target_link_libraries(sigmix_server_sessions
  PUBLIC sigmix::server_requests
  PRIVATE fmt::fmt)
