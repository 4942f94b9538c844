using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FlowShop.Worker.Tests;

/// <summary>Stands between the worker and a server on loopback, to add TLS or to cut the connection.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, Loopback.FreePort());
    private readonly ConcurrentBag<TcpClient> sockets = [];
    private volatile bool connected = true;

    public Relay(int target, X509Certificate2? certificate = null)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            for (; ; )
            {
                _ = ForwardAsync(await listener.AcceptTcpClientAsync(), target, certificate);
            }
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public int Attempts { get; private set; }

    public bool Connected
    {
        set
        {
            for (connected = value; !value && sockets.TryTake(out var socket);)
            {
                socket.Dispose();
            }
        }
    }

    public static X509Certificate2 SelfSigned()
    {
        using var key = RSA.Create(2048);
        var (request, names) = (new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1), new SubjectAlternativeNameBuilder());
        names.AddDnsName("localhost");
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    public void Dispose()
    {
        Connected = false;
        listener.Dispose();
    }

    private async Task ForwardAsync(TcpClient client, int target, X509Certificate2? certificate)
    {
        using var near = client;
        using var far = new TcpClient();
        sockets.Add(near);
        Attempts++;
        await using Stream stream = certificate is null ? near.GetStream() : new SslStream(near.GetStream());
        await ((stream as SslStream)?.AuthenticateAsServerAsync(certificate!) ?? Task.CompletedTask);
        if (connected)
        {
            await far.ConnectAsync(IPAddress.Loopback, target);
            await Task.WhenAny(stream.CopyToAsync(far.GetStream()), far.GetStream().CopyToAsync(stream));
        }
    }
}
