# Installs node-opcua into the build folder, once for each state of the lock file.
file(SHA256 ${CMAKE_CURRENT_LIST_DIR}/package-lock.json lock)
if(NOT EXISTS ${FOLDER}/node_modules/.installed-${lock})
  file(COPY ${CMAKE_CURRENT_LIST_DIR}/package.json ${CMAKE_CURRENT_LIST_DIR}/package-lock.json DESTINATION ${FOLDER})
  find_program(NPM NAMES npm.cmd npm REQUIRED)
  execute_process(COMMAND ${NPM} ci --ignore-scripts --no-audit --no-fund WORKING_DIRECTORY ${FOLDER}
                  COMMAND_ERROR_IS_FATAL ANY)
  # node-opcua does not start on Debian 12's Node.js 18, so on Linux the lock file brings a newer one.
  file(GLOB pinned ${FOLDER}/node_modules/node-linux-*/bin)
  find_program(NODE node HINTS ${pinned} REQUIRED)
  file(CREATE_LINK ${NODE} ${FOLDER}/node SYMBOLIC COPY_ON_ERROR)
  file(TOUCH ${FOLDER}/node_modules/.installed-${lock})
endif()
