find_package(spdlog REQUIRED)

sigmix_library(server_base
  jobs.cpp
  log.cpp
  memory.cpp
  turns.cpp)
target_link_libraries(sigmix_server_base
  PUBLIC sigmix::protocol sigmix::rt
  PRIVATE fmt::fmt spdlog::spdlog)
