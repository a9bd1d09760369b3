find_package(tomlplusplus REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

sigmix_library(text rows.cpp spelling.cpp text_file.cpp toml_entries.cpp words.cpp)
target_link_libraries(sigmix_text PRIVATE fmt::fmt tomlplusplus::tomlplusplus PkgConfig::utf8proc)
