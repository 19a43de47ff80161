uasmith_sources(sources base space nodeset types values query check edit operations dictionaries rules document
                diagram compare review merge repair tables signal_lists formats catalogue)
add_library(uasmith_model STATIC ${sources})
set_target_properties(uasmith_model PROPERTIES UNITY_BUILD_MODE GROUP)
# In a folder's translation unit, the compiler stops inlining before it gets to the reader's innermost loops. The macros
# of windows.h must not reach other files.
set_source_files_properties(nodeset/plain_nodes.cpp base/windows/code_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(uasmith_model PUBLIC Qt6::Core PRIVATE pugixml::pugixml EXPAT::EXPAT ZLIB::ZLIB
                      PkgConfig::libzip PkgConfig::xlsxwriter)
if(MINGW)
  # So every program gets them, the tests too.
  target_link_libraries(uasmith_model INTERFACE $<TARGET_OBJECTS:uasmith_windows_resources>)
endif()
target_compile_definitions(uasmith_model PRIVATE QT_NO_CAST_FROM_ASCII)
target_precompile_headers(uasmith_model PRIVATE
  <QCoreApplication> <QDateTime> <QDir> <QHash> <QJsonArray> <QJsonObject> <QSet> <QString>
  <algorithm> <functional> <map> <memory> <optional> <ranges> <unordered_map> <unordered_set> <variant>)

file(GLOB bundled ${UASMITH_NODESETS_DIR}/*.xml ${UASMITH_NODESETS_DIR}/*.head)
# Unpacking these would take a tenth of every start.
set(always_read ${bundled})
list(FILTER always_read INCLUDE REGEX "(\\.head|/Opc\\.Ua\\.NodeSet2\\.xml)$")
list(REMOVE_ITEM bundled ${always_read})
qt_add_resources(uasmith_model bundled_models PREFIX /models BASE ${UASMITH_NODESETS_DIR} FILES ${bundled})
qt_add_resources(uasmith_model core_model PREFIX /models BASE ${UASMITH_NODESETS_DIR} FILES ${always_read}
                 OPTIONS --no-compress)
file(GLOB_RECURSE older ${UASMITH_OLDER_NODESETS_DIR}/*)
# Between the models, reading the heads would bring those into memory too.
set(older_heads ${older})
list(FILTER older_heads INCLUDE REGEX "\\.(head|numbers)$")
list(REMOVE_ITEM older ${older_heads})
qt_add_resources(uasmith_model older_models PREFIX /older-models BASE ${UASMITH_OLDER_NODESETS_DIR} FILES ${older})
qt_add_resources(uasmith_model older_heads PREFIX /older-models BASE ${UASMITH_OLDER_NODESETS_DIR} FILES ${older_heads})

set(servers ${PROJECT_SOURCE_DIR}/resources/servers)
file(GLOB_RECURSE server_files CONFIGURE_DEPENDS ${servers}/*)
qt_add_resources(uasmith_model server_files PREFIX /servers BASE ${servers} FILES ${server_files})
