uasmith_sources(sources session widgets forms features window)
add_library(uasmith_ui STATIC ${sources})
set_target_properties(uasmith_ui PROPERTIES AUTOMOC ON UNITY_BUILD_MODE GROUP)
target_link_libraries(uasmith_ui PUBLIC uasmith_model Qt6::Widgets)
target_compile_definitions(uasmith_ui PRIVATE QT_NO_CAST_FROM_ASCII)
target_precompile_headers(uasmith_ui PRIVATE
  <QApplication> <QBoxLayout> <QCheckBox> <QComboBox> <QDialog> <QFormLayout> <QHeaderView> <QKeyEvent> <QLabel>
  <QLineEdit> <QMenu> <QPainter> <QPushButton> <QStyledItemDelegate> <QTimer> <QToolButton> <QTreeView>
  <deque> <functional> <map> <memory_resource> <ranges> <set> <unordered_map> <unordered_set> <variant>)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB embedded CONFIGURE_DEPENDS ${resources}/example/*.xml)
qt_add_resources(uasmith_ui ui_resources PREFIX / BASE ${resources} FILES ${embedded})

# The icons are drawn here, so that the program needs no library for SVG. 96 pixels scale evenly to 16, 24, 32 and 48.
find_program(RSVG_CONVERT rsvg-convert REQUIRED)
file(GLOB drawings CONFIGURE_DEPENDS ${resources}/icons/*.svg)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/icons)
set(icons)
foreach(drawing IN LISTS drawings)
  cmake_path(GET drawing STEM name)
  set(icon ${CMAKE_CURRENT_BINARY_DIR}/icons/${name}.png)
  add_custom_command(OUTPUT ${icon} COMMAND ${RSVG_CONVERT} --width 96 --output ${icon} ${drawing} DEPENDS ${drawing} VERBATIM)
  list(APPEND icons ${icon})
endforeach()
qt_add_resources(uasmith_ui icons PREFIX / BASE ${CMAKE_CURRENT_BINARY_DIR} FILES ${icons})
