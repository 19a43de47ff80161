#include "models.h"

#include "compiledNodes.h"
#include "model_data.h"
#include "supplement.h"

/* The last is empty, since C has no array of none. */
static UA_DataTypeArray typeArrays[] = {MODEL_TYPE_ARRAYS{NULL, 0, NULL, false}};
static const UA_Byte supplement[] = {MODEL_SUPPLEMENT};

UA_StatusCode addModels(UA_Server* server)
{
    UA_ServerConfig* config = UA_Server_getConfig(server);
    for (size_t i = 0; i < sizeof typeArrays / sizeof typeArrays[0]; ++i) {
        typeArrays[i].next = config->customDataTypes;
        config->customDataTypes = &typeArrays[i];
    }
    const UA_StatusCode status = compiledNodes(server);
    return status == UA_STATUSCODE_GOOD ? applySupplement(server, supplement, sizeof supplement) : status;
}
