sigmix_library(server_tape
  edit_session.cpp
  landmarks.cpp
  loading.cpp
  take_recorder.cpp
  tape_operator.cpp)
target_link_libraries(sigmix_server_tape
  PUBLIC sigmix::demo sigmix::server_engine
  PRIVATE fmt::fmt)
