sigmix_library(protocol
  client.cpp
  laws.cpp
  message.cpp
  names.cpp
  parameters.cpp
  rack_rows.cpp
  reference_page.cpp
  values.cpp)
target_link_libraries(sigmix_protocol PUBLIC sigmix::text PRIVATE fmt::fmt)

# `cmake --build build/release --target docs` brings these two up to date with the table.
add_executable(update_reference_page EXCLUDE_FROM_ALL update_reference_page.cpp)
target_link_libraries(update_reference_page PRIVATE sigmix::protocol)
add_custom_target(docs
  COMMAND update_reference_page ${PROJECT_SOURCE_DIR}/docs/protocol.md
  COMMAND update_reference_page ${PROJECT_SOURCE_DIR}/client/sigmix/wire.h)
