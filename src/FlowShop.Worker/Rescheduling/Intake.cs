using System.Diagnostics;
using FlowShop.Planning.Insight;
using FlowShop.Storage.Intake;
using FlowShop.Worker.Messaging;
using FlowShop.Worker.Telemetry;

namespace FlowShop.Worker.Rescheduling;

/// <summary>Takes deliveries from every door to the inbox, and wakes whoever then has work. It never waits for a solve.</summary>
internal sealed class Intake(Inbox inbox, SolveQueue solves, OutboxSignal outbox, Metrics metrics, ILogger<Intake> logger)
{
    public async Task<Receipt> ReceiveAsync(Delivery delivery, CancellationToken cancellation) => (await ReceiveAsync([delivery], cancellation))[0];

    public async Task<Receipt[]> ReceiveAsync(IReadOnlyList<Delivery> deliveries, CancellationToken cancellation)
    {
        Activity?[] spans = [.. deliveries.Select(delivery => Tracing.Start($"receive {delivery.Letters[0].Read.Name}", ActivityKind.Consumer, delivery.Trace, delivery.LineId))];
        try
        {
            var receipts = await inbox.ReceiveAsync([.. deliveries.Zip(spans, (delivery, span) => delivery with { Trace = span?.Id })], cancellation);
            foreach (var (delivery, receipt) in deliveries.Zip(receipts))
            {
                FollowUp(delivery, receipt);
            }

            return receipts;
        }
        finally
        {
            Array.ForEach(spans, span => span?.Dispose());
        }
    }

    private void FollowUp(Delivery delivery, Receipt receipt)
    {
        var name = delivery.Letters[0].Read.Name;
        if (receipt.Errors is [var error, ..])
        {
            metrics.Rejections.Add(1);
            logger.Rejected(Wording.OneLine(name), delivery.Source, receipt.RejectionId, Wording.OneLine($"{error.Path}: {error.Message}"));
            outbox.Raise();
            return;
        }

        metrics.Messages.Add(delivery.Letters.Count);
        if (delivery.RejectsByEvent && receipt.Warnings is [var warning, ..])
        {
            // Such a sender gets no answer, so the log is where its warnings are seen first.
            logger.Remarked(Wording.OneLine(name), Wording.OneLine(delivery.LineId!), Wording.OneLine(warning));
        }

        if (receipt.MadeDue)
        {
            solves.Wake(delivery.LineId!);
        }
    }
}
