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

# One program holds every test class, since linking and precompiled headers cost more than the tests do.
# Each *_test.cpp is one ctest test.
uasmith_sources(sources support model cli ui interop)
add_executable(uasmith_tests ${sources})
set_target_properties(uasmith_tests PROPERTIES AUTOMOC ON UNITY_BUILD_MODE GROUP)
target_link_libraries(uasmith_tests PRIVATE uasmith_ui uasmith_test_settings)
target_precompile_headers(uasmith_tests PRIVATE
  <QApplication> <QJsonArray> <QJsonDocument> <QJsonObject> <QMainWindow> <QProcess> <QTemporaryDir> <QTest> <QTreeView>
  <deque> <map> <memory_resource> <random> <ranges> <set> <unordered_map> <variant>)
if(NOT MSVC)
  target_compile_options(uasmith_tests PRIVATE -O0)
endif()
add_dependencies(uasmith_tests uasmith uasmith-cli)

foreach(source IN LISTS sources)
  if(source MATCHES "/([a-z]+)/([a-z_]+)_test\\.cpp$")
    add_test(NAME ${CMAKE_MATCH_1}.${CMAKE_MATCH_2} COMMAND uasmith_tests ${CMAKE_MATCH_2})
    set_tests_properties(${CMAKE_MATCH_1}.${CMAKE_MATCH_2} PROPERTIES TIMEOUT 3600) # The sanitizers take ten times as long.
    if(CMAKE_MATCH_1 STREQUAL "interop")
      set_tests_properties(interop.${CMAKE_MATCH_2} PROPERTIES FIXTURES_REQUIRED node-opcua)
    endif()
  endif()
endforeach()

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

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzz fuzz/fuzz.cpp)
  target_link_libraries(fuzz PRIVATE uasmith_model uasmith_test_settings)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
endif()
