# What a program needs on Windows: an icon, a version, a manifest, and its libraries beside it.
find_program(ICOTOOL icotool REQUIRED)
find_program(RSVG_CONVERT rsvg-convert REQUIRED)
enable_language(RC)

set(icon ${PROJECT_BINARY_DIR}/uasmith.ico)
set(drawing ${PROJECT_SOURCE_DIR}/resources/icons/uasmith.svg)
set(pictures)
foreach(size 16 24 32 48 256)
  set(picture ${PROJECT_BINARY_DIR}/uasmith-${size}.png)
  execute_process(COMMAND ${RSVG_CONVERT} --width ${size} --output ${picture} ${drawing} COMMAND_ERROR_IS_FATAL ANY)
  list(APPEND pictures ${picture})
endforeach()
execute_process(COMMAND ${ICOTOOL} --create --output ${icon} ${pictures} COMMAND_ERROR_IS_FATAL ANY)
configure_file(${PROJECT_SOURCE_DIR}/resources/windows/program.rc.in ${PROJECT_BINARY_DIR}/program.rc @ONLY)
add_library(uasmith_windows_resources OBJECT ${PROJECT_BINARY_DIR}/program.rc)

# As on Linux, since trees are walked by recursion. Threads get the same.
add_link_options(-Wl,--stack,8388608)
# A folder's translation unit may have more sections than the usual object format holds.
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wa,-mbig-obj>)

set(programs ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
foreach(library libstdc++-6 libgcc_s_seh-1 libwinpthread-1 zlib1)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${library}.dll OUTPUT_VARIABLE path
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  file(COPY ${path} DESTINATION ${programs})
endforeach()
set(qt ${QT6_INSTALL_PREFIX})
file(COPY ${qt}/bin/Qt6Core.dll ${qt}/bin/Qt6Gui.dll ${qt}/bin/Qt6Widgets.dll ${qt}/bin/Qt6Test.dll DESTINATION ${programs})
file(COPY ${qt}/plugins/platforms/qwindows.dll DESTINATION ${programs}/platforms)
file(COPY ${qt}/plugins/styles/qwindowsvistastyle.dll DESTINATION ${programs}/styles)
