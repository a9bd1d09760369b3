# Each folder is a library, and sees only those that it links. In order, from the bottom up.
foreach(folder base engine analysis devices tape console requests sessions surfaces net web)
  add_subdirectory(${folder})
endforeach()
