sigmix_tests(desk_tests
  SOURCES automation/automation_test.cpp files_test.cpp live/transactions_test.cpp
    properties_test.cpp scenes/scenes_test.cpp show/show_test.cpp state/desk_test.cpp
    state/rack_test.cpp
  LINK sigmix::desk test_files rapidcheck)
