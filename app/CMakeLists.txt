uasmith_sources(cli_sources cli)
add_executable(uasmith-cli ${cli_sources})
target_link_libraries(uasmith-cli PRIVATE uasmith_model)
target_compile_definitions(uasmith-cli PRIVATE QT_NO_CAST_FROM_ASCII)
set_target_properties(uasmith-cli PROPERTIES UNITY_BUILD_MODE GROUP)

add_executable(uasmith WIN32 window/main.cpp)
target_link_libraries(uasmith PRIVATE uasmith_ui)
target_compile_definitions(uasmith PRIVATE QT_NO_CAST_FROM_ASCII)
