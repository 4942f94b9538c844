namespace FlowShop.Solver;

/// <summary>Runs one piece of work per member, side by side.</summary>
internal static class Crew
{
    /// <summary>Threads of their own: the pool would add its queueing to a short budget, and starve a host's other work.</summary>
    public static TResult[] Run<TMember, TResult>(IReadOnlyList<TMember> members, Func<TMember, TResult> work)
    {
        var others = members.Skip(1)
            .Select(member => Task.Factory.StartNew(() => work(member), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))
            .ToArray();
        TResult first;
        try
        {
            first = work(members[0]);
        }
        finally
        {
            // Even after a fault: the others still use memory that the caller is about to free.
            Task.WaitAll(others);
        }

        return [first, .. others.Select(task => task.Result)];
    }
}
