# Installs node-opcua into the build folder, once for each state of the lock file, and links FOLDER/node to a Node.js
# that it starts on. Debian 12's Node.js 18 is too old.
function(require_node_20 is_valid candidate)
  execute_process(COMMAND ${candidate} --version OUTPUT_VARIABLE version ERROR_QUIET)
  if(NOT version MATCHES "^v([0-9]+)" OR CMAKE_MATCH_1 LESS 20)
    set(${is_valid} FALSE PARENT_SCOPE)
  endif()
endfunction()

file(SHA256 ${CMAKE_CURRENT_LIST_DIR}/package-lock.json lock)
if(EXISTS ${FOLDER}/node_modules/.installed-${lock} AND EXISTS ${FOLDER}/node)
  return()
endif()

find_program(NODE node VALIDATOR require_node_20)
find_program(MICROMAMBA micromamba)
if(NOT NODE AND MICROMAMBA)
  execute_process(COMMAND ${MICROMAMBA} create --quiet --yes --prefix ${FOLDER}/conda --channel conda-forge nodejs=20)
  find_program(NODE node HINTS ${FOLDER}/conda/bin VALIDATOR require_node_20)
endif()
# The lock file's optional packages hold a third party's copy of Node.js, which is the last resort.
if(NODE)
  set(omitted --omit=optional)
endif()

file(COPY ${CMAKE_CURRENT_LIST_DIR}/package.json ${CMAKE_CURRENT_LIST_DIR}/package-lock.json DESTINATION ${FOLDER})
find_program(NPM NAMES npm.cmd npm REQUIRED)
execute_process(COMMAND ${NPM} ci ${omitted} --ignore-scripts --no-audit --no-fund WORKING_DIRECTORY ${FOLDER}
                COMMAND_ERROR_IS_FATAL ANY)
file(GLOB pinned ${FOLDER}/node_modules/node-linux-*/bin)
find_program(NODE node HINTS ${pinned} VALIDATOR require_node_20 REQUIRED)
file(CREATE_LINK ${NODE} ${FOLDER}/node SYMBOLIC COPY_ON_ERROR)
file(TOUCH ${FOLDER}/node_modules/.installed-${lock})
