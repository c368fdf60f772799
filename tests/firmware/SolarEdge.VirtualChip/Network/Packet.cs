namespace SolarEdge.VirtualChip;

/// <summary>The packets of MQTT 3.1.1 that the firmware's connections carry.</summary>
public abstract record Packet;

public sealed record ConnectPacket(string ClientId, string? User, string? Password, PublishPacket? Will, bool CleanSession, int KeepAliveSeconds) : Packet;

public sealed record ConnectAck(int ReturnCode) : Packet;

/// <summary>A request that is answered by an <see cref="Ack"/>, unless its identifier is 0.</summary>
public abstract record Request(int Id) : Packet;

public sealed record SubscribePacket(int Id, IReadOnlyList<string> Topics) : Request(Id);

/// <summary>A message: at QoS 1 if it has an identifier, and otherwise at QoS 0.</summary>
public sealed record PublishPacket(int Id, string Topic, byte[] Payload, bool Retain) : Request(Id);

public sealed record Ack(int Id) : Packet;

/// <summary>The request, and also its answer.</summary>
public sealed record Ping : Packet;
