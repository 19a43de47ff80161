#include "supplement.h"

#include <open62541/plugin/log.h>
#include <open62541/plugin/nodestore.h>

#include <stdlib.h>
#include <string.h>

enum Record { Namespace, Node, Requirement, Reference, Structure, Enumeration, Write };

static const char signature[] = "UASmith supplement 1\n";

UA_StatusCode finishModelNode(UA_Server* server, UA_NodeId nodeId)
{
    UA_NodeClass nodeClass = UA_NODECLASS_UNSPECIFIED;
    const UA_StatusCode status = UA_Server_readNodeClass(server, nodeId, &nodeClass);
    if (nodeClass == UA_NODECLASS_VARIABLE)
        return UA_Server_setVariableNodeDynamic(server, nodeId, true);
    return nodeClass == UA_NODECLASS_REFERENCETYPE ? UA_Server_addNode_finish(server, nodeId) : status;
}

/* A node has no UserAccessLevel, so one that differs from the AccessLevel is kept in this list. */
struct UserAccess {
    UA_NodeId nodeId;
    UA_Byte level;
    struct UserAccess* next;
};

static struct UserAccess* userAccesses = NULL;
static UA_AccessControl ownAccessControl;

static UA_Byte userAccessLevel(UA_Server* server, UA_AccessControl* control, const UA_NodeId* sessionId,
                               void* sessionContext, const UA_NodeId* nodeId, void* nodeContext)
{
    const UA_Byte level =
        ownAccessControl.getUserAccessLevel(server, control, sessionId, sessionContext, nodeId, nodeContext);
    for (const struct UserAccess* each = userAccesses; each; each = each->next)
        if (UA_NodeId_equal(&each->nodeId, nodeId))
            return level & each->level;
    return level;
}

static UA_StatusCode restrictUsers(UA_Server* server, const UA_NodeId* nodeId, UA_Byte level)
{
    struct UserAccess* entry = malloc(sizeof *entry);
    if (!entry)
        return UA_STATUSCODE_BADOUTOFMEMORY;
    UA_AccessControl* control = &UA_Server_getConfig(server)->accessControl;
    if (!userAccesses) {
        ownAccessControl = *control;
        control->getUserAccessLevel = userAccessLevel;
    }
    entry->level = level;
    entry->next = userAccesses;
    userAccesses = entry;
    return UA_NodeId_copy(nodeId, &entry->nodeId);
}

/* Straight into the store, since the node is here because AddNodes would refuse it. */
static UA_StatusCode addNode(UA_Server* server, const UA_AddNodesItem* item)
{
    const UA_Nodestore* store = &UA_Server_getConfig(server)->nodestore;
    const UA_NodeId* nodeId = &item->requestedNewNodeId.nodeId;
    const void* attributes = item->nodeAttributes.content.decoded.data;
    UA_Node* node = store->newNode(store->context, item->nodeClass);
    if (!node)
        return UA_STATUSCODE_BADOUTOFMEMORY;
    UA_StatusCode status = UA_NodeId_copy(nodeId, &node->head.nodeId);
    status |= UA_QualifiedName_copy(&item->browseName, &node->head.browseName);
    status |= UA_Node_setAttributes(node, attributes, item->nodeAttributes.content.decoded.type);
    status |= store->insertNode(store->context, node, NULL);
    if (status != UA_STATUSCODE_GOOD || item->nodeClass != UA_NODECLASS_VARIABLE)
        return status;
    const UA_VariableAttributes* variable = attributes;
    if (variable->userAccessLevel != variable->accessLevel)
        status = restrictUsers(server, nodeId, variable->userAccessLevel);
    return status | finishModelNode(server, *nodeId);
}

static UA_StatusCode addReference(UA_Server* server, const UA_AddReferencesItem* item)
{
    const UA_StatusCode status =
        UA_Server_addReference(server, item->sourceNodeId, item->referenceTypeId, item->targetNodeId, true);
    if (status != UA_STATUSCODE_GOOD || item->targetNodeClass != UA_NODECLASS_REFERENCETYPE)
        return status;
    return finishModelNode(server, item->targetNodeId.nodeId); /* It has perhaps just got its supertype. */
}

/* Null if the generator has made no C type of that name. Its arrays are not constant. */
static UA_DataType* generatedType(UA_Server* server, const UA_String* name)
{
    for (const UA_DataTypeArray* array = UA_Server_getConfig(server)->customDataTypes; array; array = array->next)
        for (size_t i = 0; i < array->typesSize; ++i) {
            const UA_String each = UA_STRING((char*)array->types[i].typeName);
            if (UA_String_equal(&each, name))
                return (UA_DataType*)&array->types[i];
        }
    return NULL;
}

/* Never freed, as the types are static. */
static char* copyOf(const UA_String* text)
{
    char* copy = calloc(text->length + 1, 1);
    if (copy && text->length > 0)
        memcpy(copy, text->data, text->length);
    return copy;
}

static UA_StatusCode describeStructure(UA_Server* server, const UA_StructureDescription* description)
{
    const UA_StructureDefinition* definition = &description->structureDefinition;
    UA_DataType* type = generatedType(server, &description->name.name);
    if (!type)
        return UA_STATUSCODE_GOOD;
    if (type->membersSize != definition->fieldsSize)
        return UA_STATUSCODE_BADTYPEMISMATCH;
    /* Clients get these names, which were made fit for C. */
    for (size_t i = 0; i < definition->fieldsSize; ++i)
        if (!(type->members[i].memberName = copyOf(&definition->fields[i].name)))
            return UA_STATUSCODE_BADOUTOFMEMORY;
    return UA_NodeId_copy(&description->dataTypeId, &type->typeId) |
           UA_NodeId_copy(&definition->defaultEncodingId, &type->binaryEncodingId);
}

static UA_StatusCode describeEnumeration(UA_Server* server, const UA_EnumDescription* description)
{
    UA_DataType* type = generatedType(server, &description->name.name);
    return type ? UA_NodeId_copy(&description->dataTypeId, &type->typeId) : UA_STATUSCODE_GOOD;
}

/* Straight into the store, since Write refuses a structure that has no C type. */
static UA_StatusCode setValue(UA_Server* server, const UA_NodeId* nodeId, const UA_DataValue* value)
{
    const UA_Nodestore* store = &UA_Server_getConfig(server)->nodestore;
    UA_Node* node = NULL;
    UA_StatusCode status = store->getNodeCopy(store->context, nodeId, &node);
    if (status != UA_STATUSCODE_GOOD)
        return status;
    UA_DataValue* stored = node->head.nodeClass == UA_NODECLASS_VARIABLE ? &node->variableNode.value.data.value
                                                                         : &node->variableTypeNode.value.data.value;
    UA_DataValue_clear(stored);
    status = UA_DataValue_copy(value, stored);
    return status | store->replaceNode(store->context, node);
}

static UA_StatusCode writeAttribute(UA_Server* server, const UA_WriteValue* item)
{
    if (item->attributeId == UA_ATTRIBUTEID_VALUE)
        return setValue(server, &item->nodeId, &item->value);
    if (item->attributeId == UA_ATTRIBUTEID_USERACCESSLEVEL)
        return restrictUsers(server, &item->nodeId, *(const UA_Byte*)item->value.value.data);
    return UA_Server_write(server, item);
}

static void logRefusal(UA_Server* server, enum Record kind, const UA_NodeId* nodeId, UA_StatusCode status)
{
    UA_String id = UA_STRING_NULL;
    UA_NodeId_print(nodeId, &id);
    UA_LOG_ERROR(UA_Server_getConfig(server)->logging, UA_LOGCATEGORY_USERLAND,
                 kind == Requirement ? "The model needs the node %.*s, which this server does not have: %s"
                                     : "The server refuses what the supplement says of %.*s: %s",
                 (int)id.length, (const char*)id.data, UA_StatusCode_name(status));
    UA_String_clear(&id);
}

static UA_StatusCode applyRecord(UA_Server* server, enum Record kind, const UA_ByteString* content)
{
    static const size_t typeIndexes[] = {
        [Node] = UA_TYPES_ADDNODESITEM,           [Requirement] = UA_TYPES_NODEID,
        [Reference] = UA_TYPES_ADDREFERENCESITEM, [Structure] = UA_TYPES_STRUCTUREDESCRIPTION,
        [Enumeration] = UA_TYPES_ENUMDESCRIPTION, [Write] = UA_TYPES_WRITEVALUE};
    const UA_DataType* type = &UA_TYPES[typeIndexes[kind]];
    const UA_DecodeBinaryOptions options = {UA_Server_getConfig(server)->customDataTypes};
    void* item = UA_new(type);
    if (!item)
        return UA_STATUSCODE_BADOUTOFMEMORY;
    UA_NodeClass nodeClass = UA_NODECLASS_UNSPECIFIED;
    UA_StatusCode status = UA_decodeBinary(content, item, type, &options);
    if (status == UA_STATUSCODE_GOOD) {
        switch (kind) {
        case Node:
            status = addNode(server, item);
            break;
        case Requirement:
            status = UA_Server_readNodeClass(server, *(const UA_NodeId*)item, &nodeClass);
            break;
        case Reference:
            status = addReference(server, item);
            break;
        case Structure:
            status = describeStructure(server, item);
            break;
        case Enumeration:
            status = describeEnumeration(server, item);
            break;
        default:
            status = writeAttribute(server, item);
        }
    }
    /* Each of the other structures starts with the NodeId that it is about. */
    if (status != UA_STATUSCODE_GOOD)
        logRefusal(server, kind, kind == Node ? &((const UA_AddNodesItem*)item)->requestedNewNodeId.nodeId : item,
                   status);
    UA_delete(item, type);
    return status;
}

static size_t uint32At(const UA_Byte* bytes)
{
    return bytes[0] | (size_t)bytes[1] << 8 | (size_t)bytes[2] << 16 | (size_t)bytes[3] << 24;
}

UA_StatusCode applySupplement(UA_Server* server, const UA_Byte* data, size_t size)
{
    static UA_UInt16 indexes[UA_UINT16_MAX + 1]; /* The server's, by those of the supplement. */
    size_t namespaceCount = 1;
    if (size < strlen(signature) || memcmp(data, signature, strlen(signature)) != 0)
        return UA_STATUSCODE_BADDECODINGERROR;
    UA_StatusCode status = UA_STATUSCODE_GOOD;
    for (const UA_Byte* record = data + strlen(signature); record < data + size && status == UA_STATUSCODE_GOOD;) {
        const UA_ByteString stored = {uint32At(record + 1), (UA_Byte*)record + 5};
        const UA_ByteString content = {stored.length, (UA_Byte*)copyOf(&stored)};
        const UA_Byte* offsets = stored.data + stored.length + 4;
        const size_t offsetCount = uint32At(offsets - 4);
        if (!content.data)
            return UA_STATUSCODE_BADOUTOFMEMORY;
        for (size_t i = 0; i < offsetCount; ++i) {
            UA_Byte* place = content.data + uint32At(offsets + 4 * i);
            const UA_UInt16 index = indexes[place[0] | place[1] << 8];
            place[0] = (UA_Byte)index;
            place[1] = (UA_Byte)(index >> 8);
        }
        if (record[0] == Namespace)
            indexes[namespaceCount++] = UA_Server_addNamespace(server, (const char*)content.data);
        else
            status = applyRecord(server, (enum Record)record[0], &content);
        free(content.data);
        record = offsets + 4 * offsetCount;
    }
    return status;
}
