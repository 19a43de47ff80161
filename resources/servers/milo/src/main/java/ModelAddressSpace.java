import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.ManagedAddressSpaceFragmentWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.SimpleAddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaDataTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaReferenceTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaViewNode;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.encoding.binary.OpcUaBinaryDecoder;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.AddNodesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.AddReferencesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.DataTypeAttributes;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.MethodAttributes;
import org.eclipse.milo.opcua.stack.core.types.structured.NodeAttributes;
import org.eclipse.milo.opcua.stack.core.types.structured.ObjectAttributes;
import org.eclipse.milo.opcua.stack.core.types.structured.ObjectTypeAttributes;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceTypeAttributes;
import org.eclipse.milo.opcua.stack.core.types.structured.StructureDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.VariableAttributes;
import org.eclipse.milo.opcua.stack.core.types.structured.VariableTypeAttributes;
import org.eclipse.milo.opcua.stack.core.types.structured.ViewAttributes;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;

/** Serves the nodes of a supplement. Structures stay in their binary encoding. */
public final class ModelAddressSpace extends ManagedAddressSpaceFragmentWithLifecycle {
  private final SubscriptionModel subscriptions;

  public ModelAddressSpace(OpcUaServer server, Path supplement) throws IOException {
    super(server);
    subscriptions = new SubscriptionModel(server, this);
    List<Supplement.Entry> entries = Supplement.read(supplement, server.getNamespaceTable());
    getLifecycleManager().addLifecycle(subscriptions);
    getLifecycleManager().addStartupTask(() -> {
      entries.forEach(this::apply);
      server.updateReferenceTypeTree();
      server.updateDataTypeTree();
      server.updateObjectTypeTree();
      server.updateVariableTypeTree();
    });
  }

  @Override
  public AddressSpaceFilter getFilter() {
    return SimpleAddressSpaceFilter.create(getNodeManager()::containsNode);
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    subscriptions.onDataItemsCreated(items);
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {
    subscriptions.onDataItemsModified(items);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    subscriptions.onDataItemsDeleted(items);
  }

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {
    subscriptions.onMonitoringModeChanged(items);
  }

  private void apply(Supplement.Entry entry) {
    OpcUaBinaryDecoder in = new OpcUaBinaryDecoder(getServer().getStaticEncodingContext());
    in.setBuffer(Unpooled.wrappedBuffer(entry.content()));
    switch (entry.kind()) {
      case NODE -> add(makeNode((AddNodesItem) next(in, AddNodesItem.TYPE_ID)));
      case REQUIREMENT -> find(in.decodeNodeId());
      case REFERENCE -> link((AddReferencesItem) next(in, AddReferencesItem.TYPE_ID));
      case STRUCTURE -> {
        var type = (StructureDescription) next(in, StructureDescription.TYPE_ID);
        ((UaDataTypeNode) find(type.getDataTypeId())).setDataTypeDefinition(type.getStructureDefinition());
      }
      case ENUMERATION -> {
        var type = (EnumDescription) next(in, EnumDescription.TYPE_ID);
        ((UaDataTypeNode) find(type.getDataTypeId())).setDataTypeDefinition(type.getEnumDefinition());
      }
      default -> {
        // The nodes bring all other attributes with them.
        var write = (WriteValue) next(in, WriteValue.TYPE_ID);
        find(write.getNodeId()).setAttribute(AttributeId.Value, new DataValue(write.getValue().getValue()));
      }
    }
  }

  private static UaStructuredType next(OpcUaBinaryDecoder in, ExpandedNodeId type) {
    return in.decodeStruct(null, type);
  }

  /** The server looks for a node of the core only in its own namespace. */
  private void add(UaNode node) {
    boolean isOfCore = node.getNodeId().getNamespaceIndex().intValue() == 0;
    (isOfCore ? getServer().getOpcUaNamespace().getNodeManager() : getNodeManager()).addNode(node);
  }

  private UaNode find(NodeId id) {
    return getServer().getAddressSpaceManager().getManagedNode(id).orElseThrow(
        ()
            -> new IllegalStateException(
                "The model needs the node " + id.toParseableString() + ", which this server does not have."));
  }

  private NodeId local(ExpandedNodeId id) {
    return id.toNodeId(getServer().getNamespaceTable()).orElseThrow();
  }

  private void link(AddReferencesItem item) {
    NodeId source = find(item.getSourceNodeId()).getNodeId();
    NodeId target = find(local(item.getTargetNodeId())).getNodeId();
    Reference reference = new Reference(source, item.getReferenceTypeId(), target.expanded(), true);
    getNodeManager().addReferences(reference, getServer().getNamespaceTable());
  }

  private UaNode makeNode(AddNodesItem item) {
    var all = (NodeAttributes) item.getNodeAttributes().decode(getServer().getStaticEncodingContext());
    UaNodeContext context = getNodeContext();
    NodeId id = local(item.getRequestedNewNodeId());
    QualifiedName name = item.getBrowseName();
    LocalizedText shown = all.getDisplayName();
    LocalizedText text = all.getDescription();
    UInteger mask = all.getWriteMask();
    UInteger userMask = all.getUserWriteMask();
    DataValue noValue = new DataValue(Variant.NULL_VALUE);
    if (all instanceof ObjectAttributes own) {
      return new UaObjectNode(context, id, name, shown, text, mask, userMask, own.getEventNotifier());
    } else if (all instanceof VariableAttributes own) {
      return new UaVariableNode(context, id, name, shown, text, mask, userMask, noValue, own.getDataType(),
          own.getValueRank(), own.getArrayDimensions(), own.getAccessLevel(), own.getUserAccessLevel(),
          own.getMinimumSamplingInterval(), own.getHistorizing());
    } else if (all instanceof MethodAttributes own) {
      return new UaMethodNode(
          context, id, name, shown, text, mask, userMask, own.getExecutable(), own.getUserExecutable());
    } else if (all instanceof ViewAttributes own) {
      return new UaViewNode(
          context, id, name, shown, text, mask, userMask, own.getContainsNoLoops(), own.getEventNotifier());
    } else if (all instanceof ObjectTypeAttributes own) {
      return new UaObjectTypeNode(context, id, name, shown, text, mask, userMask, own.getIsAbstract());
    } else if (all instanceof VariableTypeAttributes own) {
      return new UaVariableTypeNode(context, id, name, shown, text, mask, userMask, noValue, own.getDataType(),
          own.getValueRank(), own.getArrayDimensions(), own.getIsAbstract());
    } else if (all instanceof ReferenceTypeAttributes own) {
      return new UaReferenceTypeNode(context, id, name, shown, text, mask, userMask, own.getIsAbstract(),
          own.getSymmetric(), own.getInverseName());
    }
    boolean isAbstract = ((DataTypeAttributes) all).getIsAbstract();
    return new UaDataTypeNode(context, id, name, shown, text, mask, userMask, isAbstract);
  }
}
