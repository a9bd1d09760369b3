sigmix_library(server_requests
  answer.cpp
  automation_handlers.cpp
  console_handlers.cpp
  edit_handlers.cpp
  request.cpp
  scene_handlers.cpp
  tape_handlers.cpp)
target_link_libraries(sigmix_server_requests
  PUBLIC sigmix::server_console
  PRIVATE fmt::fmt)
