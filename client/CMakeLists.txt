# The only public interface. The libraries behind it are hidden inside the library, and free to change.
add_library(sigmix_client SHARED client.cpp)
add_library(sigmix::client ALIAS sigmix_client)
set_target_properties(sigmix_client PROPERTIES
  OUTPUT_NAME sigmix EXPORT_NAME client VERSION 1.0.0 SOVERSION 1 CXX_VISIBILITY_PRESET hidden)
set_target_properties(sigmix_protocol sigmix_text PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_link_libraries(sigmix_client PRIVATE sigmix::protocol fmt::fmt)
target_link_options(sigmix_client PRIVATE -Wl,--exclude-libs,ALL)
target_compile_features(sigmix_client INTERFACE cxx_std_17)
target_sources(sigmix_client PUBLIC FILE_SET HEADERS FILES sigmix/client.h sigmix/wire.h)
