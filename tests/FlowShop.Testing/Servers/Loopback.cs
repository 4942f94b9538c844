using System.Net;
using System.Net.Sockets;

namespace FlowShop.Testing;

/// <summary>Ports on this machine.</summary>
internal static class Loopback
{
    // Below the range that outgoing connections take theirs from, so that a port stays free while its server restarts.
    private static int last = Random.Shared.Next(12_000, 30_000);

    public static int FreePort()
    {
        for (; ; )
        {
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, Interlocked.Increment(ref last));
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Try the next.
            }
        }
    }
}
