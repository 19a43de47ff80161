# Nearly all of clang-tidy's time goes into Qt's headers, so a folder is linted as one translation unit, and only
# again when one of its files or any header has changed.
add_custom_target(lint)
set(UASMITH_CLANG_TIDY clang-tidy-19 CACHE STRING "The clang-tidy that the lint target runs")

file(GLOB_RECURSE lint_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} app/*.cpp model/*.cpp ui/*.cpp tests/*.cpp)
file(GLOB_RECURSE lint_headers CONFIGURE_DEPENDS app/*.h model/*.h ui/*.h tests/*.h)
list(TRANSFORM lint_sources REPLACE "/[^/]*$" "" OUTPUT_VARIABLE lint_folders)
list(TRANSFORM lint_folders REPLACE "^((model|ui)/[^/]*)/.*" "\\1")
list(REMOVE_DUPLICATES lint_folders)

set(lint_units)
foreach(folder IN LISTS lint_folders)
  string(REPLACE "/" "_" name ${folder})
  set(unit ${PROJECT_BINARY_DIR}/lint/${name}.cpp)
  if(folder MATCHES "^(model|ui)/")
    file(GLOB_RECURSE members ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  else()
    file(GLOB members ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  endif()
  list(TRANSFORM members REPLACE "(.+)" "#include \"\\1\"\n" OUTPUT_VARIABLE includes)
  list(JOIN includes "" includes)
  file(CONFIGURE OUTPUT ${unit} CONTENT "${includes}" @ONLY)
  add_custom_command(
    OUTPUT ${unit}.passed
    COMMAND ${UASMITH_CLANG_TIDY} --quiet -p ${PROJECT_BINARY_DIR} --config-file=${PROJECT_SOURCE_DIR}/.clang-tidy
            --extra-arg=-Wno-unknown-warning-option --extra-arg=-Wno-error ${unit}
    COMMAND ${CMAKE_COMMAND} -E touch ${unit}.passed
    DEPENDS ${unit} ${members} ${lint_headers} ${PROJECT_SOURCE_DIR}/.clang-tidy
    COMMENT "Linting ${folder}" VERBATIM)
  target_sources(lint PRIVATE ${unit}.passed)
  list(APPEND lint_units ${unit})
endforeach()

# Never built: it only puts the units and their flags into compile_commands.json.
add_library(lint_units OBJECT EXCLUDE_FROM_ALL ${lint_units})
target_link_libraries(lint_units PRIVATE uasmith_ui pugixml::pugixml uasmith_test_settings)
target_compile_definitions(lint_units PRIVATE UASMITH_LINT)
