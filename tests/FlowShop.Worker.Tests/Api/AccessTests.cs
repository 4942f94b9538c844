namespace FlowShop.Worker.Tests;

[Collection(nameof(SharedWorker))]
public sealed class AccessTests(SharedWorker shared)
{
    public const string Reader = "secret-of-the-auditor", Writer = "secret-of-the-erp-system";

    public static string[] Keys => [$"Keys__auditor__Secret={Reader}", $"Keys__erp__Secret={Writer}", "Keys__erp__Access=read-write"];

    [Theory]
    [InlineData("Host", "plant.example", 400)]
    [InlineData("Origin", "http://plant.example", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Sec-Fetch-Site", "same-site", 403)]
    [InlineData("Sec-Fetch-Site", "same-origin", 202)]
    [InlineData("Host", "localhost:1", 202)]
    public async Task Without_keys_a_foreign_host_name_and_a_write_from_another_site_are_refused(string header, string value, int status) =>
        Assert.Equal(status, (await shared.Worker.PostAsync("/api/messages/line-configured", Line("guarded"), (header, value))).Status);

    [Fact]
    public async Task Keys_decide_who_reads_and_writes_their_names_go_into_the_audit_and_guessing_is_slowed()
    {
        await using var worker = await WorkerProcess.StartAsync(Keys);
        async Task<int> Status(string? key, string path, object? body = null) =>
            (await worker.CallAsync(body is null ? HttpMethod.Get : HttpMethod.Post, path, body, key is null ? [] : [("Authorization", $"Bearer {key}")])).Status;
        const string Release = "/api/messages/orders-released";

        Assert.Equal((401, 401, 403, 202), (await Status(null, Release, Order("L", "1")), await Status(Writer + "x", Release, Order("L", "1")), await Status(Reader, Release, Order("L", "1")), await Status(Writer, Release, Order("L", "1"))));
        Assert.Equal((401, 401, 200, 200, 200), (await Status(null, "/api/lines"), await Status(null, "/metrics"), await Status(null, "/health/ready"), await Status(Reader, "/metrics"), await Status(Reader, "/api/lines/L/what-if", "[]")));
        Assert.Equal((403, 403), (await Status(Reader, "/api/lines/L/optimize", ""), await Status(Reader, "/api/lines/L/what-if/apply", "{}")));
        Assert.Equal("http (key erp)", Sql.Run(worker.Data, "SELECT Source FROM Messages"));

        using var signIn = new HttpRequestMessage(HttpMethod.Post, $"{worker.Url}/api/session") { Headers = { { "X-Api-Key", Writer } } };
        using var signedIn = await worker.Http.SendAsync(signIn);
        var cookie = ("Cookie", signedIn.Headers.GetValues("Set-Cookie").Single().Split(';')[0]);
        Assert.Equal((200, 403), ((await worker.CallAsync(HttpMethod.Get, "/api/lines", null, cookie)).Status, (await worker.PostAsync(Release, Order("L", "2"), cookie)).Status));
        Says("default-src 'none'", signedIn.Headers.GetValues("Content-Security-Policy").Single());

        Assert.Contains(429, await Task.WhenAll(Enumerable.Range(0, 70).Select(guess => Status($"guess-{guess}", "/api/lines"))));
        Assert.Equal(200, await Status(Reader, "/api/lines"));
        Assert.DoesNotContain("secret-of", worker.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Https_works_and_import_sends_its_key()
    {
        using var certificate = Relay.SelfSigned();
        using var folder = new Folder();
        var (pem, port) = (folder.Write("cert.pem", certificate.ExportCertificatePem()), Loopback.FreePort());
        var key = folder.Write("key.pem", System.Security.Cryptography.X509Certificates.RSACertificateExtensions.GetRSAPrivateKey(certificate)!.ExportPkcs8PrivateKeyPem());
        await using var worker = new WorkerProcess([.. Keys, $"Kestrel__Certificates__Default__Path={pem}", $"Kestrel__Certificates__Default__KeyPath={key}"]);
        worker.Set($"Urls={worker.Url};https://127.0.0.1:{port}");
        await worker.Launch().ReadyAsync();
        Task<Outcome> ImportAsync(string secret) => Child.RunAsync(
            WorkerProcess.Program, ["import", "orders", Folder.InRepository("samples/files/orders.csv"), "--line", "L", "--url", $"https://localhost:{port}"], [new("SSL_CERT_FILE", pem), new("FLOWSHOP_API_KEY", secret)]);

        Says("read-write key", (await ImportAsync(Reader)).Errors);
        Says("\"inputRevision\":1", (await ImportAsync(Writer)).Success);
    }
}
