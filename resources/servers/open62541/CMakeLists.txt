cmake_minimum_required(VERSION 3.18)
project(ModelServer LANGUAGES C)

include(models.cmake)
add_executable(server server.c)
target_link_libraries(server PRIVATE models)
