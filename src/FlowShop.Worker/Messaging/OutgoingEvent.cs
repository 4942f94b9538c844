namespace FlowShop.Worker.Messaging;

/// <summary>MassTransit binds a type's exchange to its interface's, which carries each event on to the contract's own exchange.</summary>
internal interface IAlsoPublishedAs<TContract>;

/// <summary>Chooses the exchange; the body is the stored JSON.</summary>
internal sealed class OutgoingEvent<TContract> : IAlsoPublishedAs<TContract>;
