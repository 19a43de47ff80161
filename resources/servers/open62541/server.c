/* Serves the exported model on loopback, without security. Usage: server PORT */
#include "models.h"

#include <open62541/plugin/log_stdout.h>
#include <open62541/server_config_default.h>

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char** argv)
{
    const UA_UInt16 port = argc > 1 ? (UA_UInt16)strtoul(argv[1], NULL, 10) : 4840;
    char url[sizeof "opc.tcp://127.0.0.1:65535"];
    snprintf(url, sizeof url, "opc.tcp://127.0.0.1:%u", port);

    UA_ServerConfig config = {.logging = UA_Log_Stdout_new(UA_LOGLEVEL_WARNING)};
    UA_StatusCode status = UA_ServerConfig_setMinimal(&config, port, NULL);
    if (status != UA_STATUSCODE_GOOD)
        return EXIT_FAILURE;
    UA_String_clear(&config.serverUrls[0]);
    config.serverUrls[0] = UA_STRING_ALLOC(url);
    UA_Server* server = UA_Server_newWithConfig(&config);
    if (!server)
        return EXIT_FAILURE;

    status = addModels(server);
    if (status == UA_STATUSCODE_GOOD) {
        printf("Listening on %s\n", url);
        fflush(stdout);
        status = UA_Server_runUntilInterrupt(server);
    }
    if (status != UA_STATUSCODE_GOOD)
        fprintf(stderr, "The server stops with %s.\n", UA_StatusCode_name(status));
    UA_Server_delete(server);
    return status == UA_STATUSCODE_GOOD ? EXIT_SUCCESS : EXIT_FAILURE;
}
