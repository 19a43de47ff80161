#pragma once

#include <open62541/server.h>

_UA_BEGIN_DECLS

/* Adds the exported model and its required models. Call it once, before the server starts. */
UA_StatusCode addModels(UA_Server* server);

_UA_END_DECLS
