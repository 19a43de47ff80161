uasmith_sources(sources session widgets forms features window)
add_library(uasmith_ui STATIC ${sources})
set_target_properties(uasmith_ui PROPERTIES AUTOMOC ON UNITY_BUILD_MODE GROUP)
target_link_libraries(uasmith_ui PUBLIC uasmith_model Qt6::Widgets PRIVATE Qt6::Svg)
target_compile_definitions(uasmith_ui PRIVATE QT_NO_CAST_FROM_ASCII)
target_precompile_headers(uasmith_ui PRIVATE
  <QApplication> <QBoxLayout> <QCheckBox> <QComboBox> <QDialog> <QFormLayout> <QHeaderView> <QKeyEvent> <QLabel>
  <QLineEdit> <QMenu> <QPainter> <QPushButton> <QStyledItemDelegate> <QTimer> <QToolButton> <QTreeView>
  <deque> <functional> <map> <memory_resource> <ranges> <set> <unordered_map> <unordered_set> <variant>)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB embedded CONFIGURE_DEPENDS ${resources}/icons/*.svg ${resources}/example/*.xml)
qt_add_resources(uasmith_ui ui_resources PREFIX / BASE ${resources} FILES ${embedded})
