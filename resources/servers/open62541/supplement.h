#pragma once

#include <open62541/server.h>

/* Gives the server what the NodeSet compiler cannot take from XML. UASmith's manual describes the format. */
UA_StatusCode applySupplement(UA_Server* server, const UA_Byte* data, size_t size);

/* In place of UA_Server_addNode_finish: it leaves an Object or a Variable as the model has it. */
UA_StatusCode finishModelNode(UA_Server* server, UA_NodeId nodeId);
