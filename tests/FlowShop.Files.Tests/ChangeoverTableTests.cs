namespace FlowShop.Files.Tests;

public sealed class ChangeoverTableTests
{
    private const string Grid = "'products':['A','B'],'minutes':[[0,30],[45,0]]";

    [Theory]
    [InlineData(",A,B\nA,,30\nB,45,")]
    [InlineData(",a,b\nA,,30\nB,45,")]
    [InlineData("from/to,B,A\nA,30,-\nB,-,45")]
    [InlineData(",A,B\nA,99999,30\nB,45,99999")]
    [InlineData("Changeovers (h)\n;A;B\nA;0;0,5\nB;0,75;0")]
    [InlineData(",A,B\nCode,7001,7002\nGroup,milk,nuts\n,,\nA,0,30\nB,0:45,0\nTotal,45,30")]
    [InlineData("to \\ from,A,B\nA,X,45\nB,30,X")]
    public void A_grid_is_read_however_it_is_dressed(string file) => Assert.Equal($"[{{{Grid}}}]", Text(Read(ImportKind.Changeovers, file).Bodies));

    [Fact]
    public void A_cell_may_forbid_and_a_modest_diagonal_is_a_real_time() => Assert.Equal(
        "[{'rules':[{'from':'dark','to':'light','forbidden':true}],'products':['light','dark'],'minutes':[[5,20],[null,10]]}]",
        Text(Read(ImportKind.Changeovers, ",light,dark\nlight,5,20\ndark,X,10").Bodies));

    [Fact]
    public void A_list_makes_a_message_for_each_machine_of_the_chosen_line() => Assert.Equal(
        "[{'machine':'mix','rules':[{'from':'A','to':'B','minutes':90}]},{'machine':'fill','rules':[{'from':'B','to':'A','forbidden':true}]}]",
        Text(Read(ImportKind.Changeovers, "Line\tMachine\tFrom\tTo\tTime (h)\n1\tmix\tA\tB\t1.5\n2\tmix\tA\tB\t9\n1\tfill\tB\tA\tForbidden", new ImportOptions { LineId = "1" }).Bodies));

    [Fact]
    public void A_workbook_has_a_sheet_for_each_machine()
    {
        object?[][] grid = [[null, "A", "B"], ["A", 0, 30], ["B", 45, 0]];
        var file = Xlsx(book => _ = (book.Sheet("mix", grid), book.Sheet("Notes", [["Ask the shift leader"]]), book.Sheet("fill", grid)));

        Assert.Equal($"[{{'machine':'mix',{Grid}}},{{'machine':'fill',{Grid}}}]", Text(Read(ImportKind.Changeovers, file).Bodies));
        Assert.Equal($"[{{'machine':'fill',{Grid}}}]", Text(Read(ImportKind.Changeovers, file, new ImportOptions { Sheet = "fill" }).Bodies));
    }

    [Theory]
    [InlineData(",A,B\nA,0,3o\nB,45,0", "row 2, column C (B)")]
    [InlineData("from,to,minutes\nA,B,5\nA,B,6", "row 3, column C (minutes)")]
    [InlineData("B,C,A,\n15,15,-,A\n-,15,15,B\n15,-,15,C", "file")]
    public void A_typo_or_a_contradiction_names_its_cell(string file, string place) => Assert.Equal(place, Assert.Single(Refusal(ImportKind.Changeovers, file).Errors).Path);
}
