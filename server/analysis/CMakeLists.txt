sigmix_library(server_analysis
  analyser.cpp
  analysis.cpp
  captures.cpp
  feeds.cpp
  meter_bridge.cpp)
target_link_libraries(sigmix_server_analysis
  PUBLIC sigmix::server_engine
  PRIVATE fmt::fmt)
