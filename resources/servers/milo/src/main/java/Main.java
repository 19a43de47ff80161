import java.nio.file.Path;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** Serves the exported model on loopback, without security. Usage: java -jar target/server.jar PORT */
public final class Main {
  private static final String LOOPBACK = "127.0.0.1";

  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    int port = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 4840;
    try {
      OpcUaServer server = makeServer(port);
      new ModelAddressSpace(server, Path.of("supplement.bin")).startup();
      server.startup().get();
      if (server.getBoundEndpoints().isEmpty()) {
        throw new IllegalStateException("The port " + port + " cannot be used.");
      }
    } catch (Exception error) {
      error.printStackTrace();
      System.exit(1); // Milo's threads would keep the process alive.
    }
    System.out.println("Listening on opc.tcp://" + LOOPBACK + ":" + port);
    Thread.currentThread().join();
  }

  private static OpcUaServer makeServer(int port) {
    EndpointConfig endpoint = EndpointConfig.newBuilder()
                                  .setBindAddress(LOOPBACK)
                                  .setHostname(LOOPBACK)
                                  .setBindPort(port)
                                  .addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS)
                                  .build();
    OpcUaServerConfig config =
        OpcUaServerConfig.builder()
            .setApplicationUri("urn:example:model-server")
            .setApplicationName(LocalizedText.english("Model server"))
            .setProductUri("urn:example:model-server")
            .setCertificateManager(new DefaultCertificateManager(new MemoryCertificateQuarantine()))
            .setEndpoints(Set.of(endpoint))
            .build();
    return new OpcUaServer(
        config, profile -> new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
  }
}
