namespace FlowShop.Solver.Search;

/// <summary>Chooses the strings of jobs that one step of a walk takes out.</summary>
internal interface ICuts
{
    const int MostStrings = 8;

    /// <summary>How many strings the next step takes.</summary>
    int Count(SeededRandom random);

    /// <summary>A string of a sequence of two jobs or more, and never all of it.</summary>
    (int Position, int Length) Next(ReadOnlySpan<int> sequence, SeededRandom random);
}
