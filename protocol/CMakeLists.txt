sigmix_library(protocol
  client.cpp
  description.cpp
  error.cpp
  laws.cpp
  message.cpp
  names.cpp
  parameter.cpp
  requests/automation_requests.cpp
  requests/check.cpp
  requests/console_requests.cpp
  requests/scene_requests.cpp
  requests/table.cpp
  requests/tape_requests.cpp
  requests/types.cpp
  table.cpp
  values.cpp)
target_link_libraries(sigmix_protocol PUBLIC sigmix::text nlohmann_json::nlohmann_json PRIVATE fmt::fmt)
