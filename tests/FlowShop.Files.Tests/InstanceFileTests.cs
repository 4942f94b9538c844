using System.Text;
using FlowShop.Files.Instances;

namespace FlowShop.Files.Tests;

public sealed class InstanceFileTests
{
    private const string Setups = "0 1 2\n3 0 4\n5 6 0\n";

    /// <summary>Three jobs on two machines, taking 1 and 20, 300 and 4, 5 and 60.</summary>
    [Theory]
    [InlineData("3 2\n0 1 1 20\n0 300 1 4\n0 5 1 60\n", null, 366)]
    [InlineData("3\t2\r\n1 1 2 20\r\n1 300 2 4\r\n1 5 2 60", null, 366)]
    [InlineData("3 2\n1 300 5\n20 4 60\n", null, 366)]
    [InlineData("3\n2\n1 20\n300 4\n5 60\n", null, 366)]
    [InlineData("number of jobs, number of machines, initial seed :\n1 1 7\nprocessing times :\n9\nnumber of jobs, number of machines, initial seed :\n3 2 8 0 0\nprocessing times :\n1 300 5\n20 4 60", "2", 366)]
    [InlineData("Some prose, from 1990.\n+++\ninstance one\n+++\nA title\n1 1\n0 9\n+++\ninstance two\n+++\nA 3x2 instance\n3 2\n0 1 1 20\n0 300 1 4\n0 5 1 60\n+++ END OF DATA +++", "two", 366)]
    [InlineData("3 2\n0 1 1 20\n0 300 1 4\n0 5 1 60\nSSD\nM0\n" + Setups + "M1\n" + Setups, null, 371)]
    [InlineData("3\n2\n1 20\n300 4\n5 60\n" + Setups + Setups, null, 371)]
    public void Every_layout_is_read(string text, string? choice, long makespan) => Assert.Equal(makespan, Read(text, choice).Makespan([0, 1, 2]));

    [Theory]
    [InlineData("3 2\n1 20\n300 x\n5 60", "line 3", "'x'")]
    [InlineData("3 2\n1 20\n300 4", "line 3", "2 of the 3 rows")]
    [InlineData("2 2\n1 2\n3 4", "line 2", "--rows")]
    [InlineData("2000000000 2\n1 2", "line 1", "5,000")]
    [InlineData("3 2\n0 1 1 20\n1 300 0 4\n0 5 1 60", "line 3", "same route")]
    public void A_fault_names_its_line(string text, string place, string cause)
    {
        var error = Assert.Single(Assert.Throws<BadInputException>(() => Read(text, null)).Errors);

        Assert.Equal(place, error.Path);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_bytes_give_a_problem_or_a_clear_error()
    {
        var (random, original) = (new Random(1), Encoding.UTF8.GetBytes(Instance.Random(new Random(1), 4, 2, 4, 99, 9).ToText()));
        var outcomes = Enumerable.Range(0, 5000).Select(_ => Record.Exception(() =>
            Solver.Sequencer.Solve(new InstanceFile(Body.Mutated(random, original)).Read(null, null), new() { Iterations = 1, Threads = 1 }))).ToList();

        Assert.All(outcomes.OfType<Exception>(), error => Assert.IsType<BadInputException>(error));
        Assert.Contains(null, outcomes);
    }

    private static Solver.Problem Read(string text, string? choice) => new InstanceFile(Encoding.UTF8.GetBytes(text)).Read(choice, null);
}
