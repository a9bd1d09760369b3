sigmix_library(tools
  control_tables.cpp
  generated_files.cpp
  named_types.cpp
  request_tables.cpp
  typescript.cpp
  wire_codes.cpp)
set_target_properties(sigmix_tools PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_libraries(sigmix_tools PUBLIC sigmix::protocol PRIVATE sigmix::desk fmt::fmt)
# It runs for a moment, so optimising it would only slow the build.
target_compile_options(sigmix_tools PRIVATE -Og)

# `cmake --build build/release --target docs` brings the generated files up to date.
add_executable(update_generated_files EXCLUDE_FROM_ALL update_generated_files.cpp)
target_link_libraries(update_generated_files PRIVATE sigmix::tools)
add_custom_target(docs COMMAND update_generated_files ${PROJECT_SOURCE_DIR})
