find_package(Qt6 REQUIRED COMPONENTS Test)

set(UASMITH_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "A folder with nodesets/published and nodesets/vendor; tests on real files use it if it exists")
add_library(uasmith_test_settings INTERFACE)
target_link_libraries(uasmith_test_settings INTERFACE Qt6::Test)
target_compile_definitions(uasmith_test_settings INTERFACE
  UASMITH_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  UASMITH_BINARY_DIR="${PROJECT_BINARY_DIR}"
  UASMITH_NODESETS_DIR="${UASMITH_NODESETS_DIR}"
  UASMITH_SHARED_DIR="${UASMITH_SHARED_DIR}"
  UASMITH_CLI="$<TARGET_FILE:uasmith-cli>")

if(CMAKE_CXX_FLAGS MATCHES "sanitize=thread")
  target_compile_definitions(uasmith_test_settings INTERFACE UASMITH_THREAD_SANITIZER)
endif()

# Few programs hold all test classes, since linking and precompiled headers cost more than the tests do.
# Each *_test.cpp is one ctest test. Only uasmith_ui_tests links widgets.
uasmith_sources(support_sources support)
add_library(uasmith_test_support OBJECT ${support_sources})
target_link_libraries(uasmith_test_support PUBLIC uasmith_model uasmith_test_settings)

function(uasmith_test_program name)
  uasmith_sources(sources ${ARGN})
  add_executable(${name} ${sources})
  set_target_properties(${name} PROPERTIES AUTOMOC ON)
  target_link_libraries(${name} PRIVATE uasmith_test_support)
  add_dependencies(${name} uasmith uasmith-cli)
  foreach(source IN LISTS sources)
    if(source MATCHES "/([a-z]+)/([a-z_]+)_test\\.cpp$")
      set(test ${CMAKE_MATCH_1}.${CMAKE_MATCH_2})
      add_test(NAME ${test} COMMAND ${name} ${CMAKE_MATCH_2})
      # The sanitizers take ten times as long. For the return code, see support/registry.h.
      set_tests_properties(${test} PROPERTIES TIMEOUT 3600 SKIP_RETURN_CODE 77)
      if(CMAKE_MATCH_1 STREQUAL "interop")
        set_tests_properties(${test} PROPERTIES FIXTURES_REQUIRED node-opcua)
      endif()
    endif()
  endforeach()
endfunction()

uasmith_test_program(uasmith_tests model cli interop)
uasmith_test_program(uasmith_ui_tests ui)
target_link_libraries(uasmith_ui_tests PRIVATE uasmith_ui)
set_target_properties(uasmith_test_support uasmith_tests uasmith_ui_tests PROPERTIES UNITY_BUILD_MODE GROUP)
if(NOT MSVC)
  foreach(target uasmith_test_support uasmith_tests uasmith_ui_tests)
    target_compile_options(${target} PRIVATE -O0)
  endforeach()
endif()

add_test(NAME interop.install
         COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_BINARY_DIR}/interop -P ${CMAKE_CURRENT_SOURCE_DIR}/interop/install.cmake)
set_tests_properties(interop.install PROPERTIES FIXTURES_SETUP node-opcua)
set_tests_properties(ui.tutorial PROPERTIES FIXTURES_REQUIRED node-opcua)

add_executable(floor EXCLUDE_FROM_ALL bench/floor.cpp)
target_link_libraries(floor PRIVATE pugixml::pugixml)

add_executable(empty_window EXCLUDE_FROM_ALL bench/empty/empty_window.cpp)
target_link_libraries(empty_window PRIVATE Qt6::Widgets Qt6::Test)
add_executable(window_bench EXCLUDE_FROM_ALL bench/window/window_bench.cpp)
target_link_libraries(window_bench PRIVATE uasmith_ui Qt6::Test)
add_executable(task_bench EXCLUDE_FROM_ALL bench/tasks/task_bench.cpp)
target_link_libraries(task_bench PRIVATE uasmith_model)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzz fuzz/fuzz.cpp support/plain_workbook.cpp)
  target_link_libraries(fuzz PRIVATE uasmith_model uasmith_test_settings)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
endif()
