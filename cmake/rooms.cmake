# sigmix_room(NAME SOURCE...) makes the library sigmix::NAME from the current folder.
#
# Headers are included as "NAME/file.h" through a folder that holds a link to this room alone, so
# a room sees only the rooms that it links, and a wrong-way include fails to build.
function(sigmix_room name)
  add_library(sigmix_${name} STATIC ${ARGN})
  add_library(sigmix::${name} ALIAS sigmix_${name})
  set(door ${PROJECT_BINARY_DIR}/doors/${name})
  file(MAKE_DIRECTORY ${door})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${door}/${name} SYMBOLIC)
  target_include_directories(sigmix_${name} PUBLIC ${door})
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
