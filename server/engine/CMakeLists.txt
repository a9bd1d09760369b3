sigmix_library(server_engine
  dispatcher.cpp
  live_engine.cpp
  meter_feed.cpp
  move_log.cpp
  recording.cpp)
target_link_libraries(sigmix_server_engine
  PUBLIC sigmix::desk sigmix::server_base sigmix::tape
  PRIVATE fmt::fmt)
