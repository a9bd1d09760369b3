# sigmix_library(NAME SOURCE...) makes the library sigmix::NAME from the current folder.
#
# Headers are included by their path from the top, through a folder that holds a link to this
# library alone. So a library sees only those that it links, and a wrong-way include fails to build.
function(sigmix_library name)
  add_library(sigmix_${name} STATIC ${ARGN})
  add_library(sigmix::${name} ALIAS sigmix_${name})
  file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  set(headers ${PROJECT_BINARY_DIR}/headers/${name})
  cmake_path(GET path PARENT_PATH parent)
  file(MAKE_DIRECTORY ${headers}/${parent})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${headers}/${path} SYMBOLIC)
  target_include_directories(sigmix_${name} PUBLIC ${headers})
endfunction()

# sigmix_embed(TARGET FILE...) lets TARGET's sources include "FILE.inc", a string literal of each
# text file's contents.
function(sigmix_embed target)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/embedded)
  foreach(file IN LISTS ARGN)
    file(READ ${PROJECT_SOURCE_DIR}/${file} text)
    file(CONFIGURE OUTPUT ${folder}/${file}.inc CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${file})
  endforeach()
  target_include_directories(${target} PRIVATE ${folder})
endfunction()
