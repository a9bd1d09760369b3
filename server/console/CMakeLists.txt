sigmix_library(server_console
  announcer.cpp
  automation_clock.cpp
  commands.cpp
  console.cpp
  crossings.cpp
  scene_operator.cpp
  subscriptions.cpp
  summaries.cpp)
target_link_libraries(sigmix_server_console
  PUBLIC sigmix::server_analysis sigmix::server_tape
  PRIVATE fmt::fmt)
