# Makes the library `models` from the files of the export. Its header is models.h.
find_package(open62541 1.4 REQUIRED)
find_package(Python3 REQUIRED)

get_filename_component(export_dir ${CMAKE_CURRENT_LIST_DIR} DIRECTORY)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/models)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
             ${export_dir}/load-order.txt ${CMAKE_CURRENT_LIST_DIR}/supplement.bin)
file(STRINGS ${export_dir}/load-order.txt model_files)
list(GET model_files -1 last_model)

set(imports "UA_TYPES#${UA_SCHEMA_DIR}/Opc.Ua.Types.bsd")
set(compiler_arguments --existing=${UA_SCHEMA_DIR}/Opc.Ua.NodeSet2.xml --types-array=UA_TYPES)
set(compiler_inputs)
set(model_sources)
set(type_headers)
set(type_arrays)
set(number 0)
foreach(model IN LISTS model_files)
  list(APPEND compiler_arguments --xml=${export_dir}/${model})
  list(APPEND compiler_inputs ${export_dir}/${model})
  string(REGEX REPLACE "...$" "" prefix ${model})
  if(model STREQUAL last_model)
    set(prefix "")
  endif()
  set(schema ${export_dir}/${prefix}Types.bsd)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${export_dir}/${model} ${export_dir}/${prefix}NodeIds.csv)
  file(STRINGS ${export_dir}/${model} has_data_types REGEX "<UADataType " LIMIT_COUNT 1)
  if(NOT has_data_types AND NOT EXISTS ${schema})
    continue()
  endif()
  math(EXPR number "${number} + 1")
  if(NOT EXISTS ${schema})
    set(schema ${generated}/empty${number}.bsd)
    file(WRITE ${schema} "<TypeDictionary/>")
  endif()

  # The generator knows only some kinds of NodeId. supplement.c gives every type its ids in any case.
  file(STRINGS ${export_dir}/${prefix}NodeIds.csv rows REGEX "^[A-Za-z0-9_]+,[0-9]+,(DataType|Object)$" ENCODING UTF-8)
  list(JOIN rows "\n" rows)
  file(CONFIGURE OUTPUT ${generated}/ids${number}.csv CONTENT "${rows}\n" @ONLY)
  ua_generate_datatypes(NAME types_model${number} TARGET_SUFFIX types-model${number} OUTPUT_DIR ${generated}
                        FILE_CSV ${generated}/ids${number}.csv FILES_BSD ${schema} IMPORT_BSD ${imports})
  list(APPEND imports "UA_TYPES_MODEL${number}#${schema}")
  list(APPEND model_sources ${generated}/types_model${number}_generated.c)
  list(APPEND compiler_arguments --bsd=${schema})
  list(APPEND compiler_inputs ${schema})
  if(has_data_types) # The compiler hands its arrays out to such files, in their order.
    list(APPEND compiler_arguments --types-array=UA_TYPES_MODEL${number})
  endif()
  string(APPEND type_headers "#include \"types_model${number}_generated.h\"\n")
  string(APPEND type_arrays "{NULL, UA_TYPES_MODEL${number}_COUNT, UA_TYPES_MODEL${number}, false}, ")
endforeach()

# All files in one run, since each run spends most of its time on the core.
add_custom_command(OUTPUT ${generated}/compiledNodes.c ${generated}/compiledNodes.h
                   COMMAND ${Python3_EXECUTABLE} ${open62541_TOOLS_DIR}/nodeset_compiler/nodeset_compiler.py
                           ${compiler_arguments} ${generated}/compiledNodes
                   DEPENDS ${compiler_inputs} VERBATIM)
# UA_Server_addNode_finish would add members that the model does not have, and copy values from the types.
set_source_files_properties(${generated}/compiledNodes.c PROPERTIES COMPILE_DEFINITIONS UA_Server_addNode_finish=finishModelNode)
set_source_files_properties(${generated}/compiledNodes.c ${model_sources} PROPERTIES COMPILE_OPTIONS -w)

file(READ ${CMAKE_CURRENT_LIST_DIR}/supplement.bin supplement HEX)
string(REGEX REPLACE "(..)" "0x\\1," supplement "${supplement}")
file(CONFIGURE OUTPUT ${generated}/model_data.h @ONLY CONTENT
     "${type_headers}#define MODEL_TYPE_ARRAYS ${type_arrays}\n#define MODEL_SUPPLEMENT ${supplement}\n")

add_library(models STATIC ${CMAKE_CURRENT_LIST_DIR}/models.c ${CMAKE_CURRENT_LIST_DIR}/supplement.c
            ${generated}/compiledNodes.c ${model_sources})
target_include_directories(models PUBLIC ${CMAKE_CURRENT_LIST_DIR} ${generated})
target_link_libraries(models PUBLIC open62541::open62541)
