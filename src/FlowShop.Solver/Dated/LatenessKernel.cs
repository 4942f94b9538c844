using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Dated;

/// <summary>
/// Prices the places for a block of jobs under release dates, due dates, standstills and closings. It works in single
/// precision, so it only proposes: the place that it picks is then scored exactly.
/// </summary>
internal abstract class LatenessKernel
{
    public static LatenessKernel Create(Dates dates, int vectorBits, Arena arena) => vectorBits switch
    {
        512 => new LatenessKernel<Lanes512<float>, Vector512<float>>(dates, arena),
        256 => new LatenessKernel<Lanes256<float>, Vector256<float>>(dates, arena),
        _ => new LatenessKernel<Lanes128<float>, Vector128<float>>(dates, arena),
    };

    /// <summary>Fills in the lateness and the end, in working time, for each of <paramref name="gaps"/>, which rise.</summary>
    public abstract void Price(DatedSequence sequence, ReadOnlySpan<int> block, ReadOnlySpan<int> gaps, Span<float> lateness, Span<float> ends);
}

/// <summary>
/// Lateness has no tails: every job after the block must be timed again, for every gap. So lanes are gaps. A lane
/// joins the sweep just after its block, and from there all lanes run the same jobs with the same broadcast times.
/// </summary>
internal sealed unsafe class LatenessKernel<TLanes, TVector>(Dates dates, Arena arena) : LatenessKernel
    where TLanes : struct, IVectorLanes<TVector, float>
    where TVector : unmanaged
{
    private readonly Problem problem = dates.Problem;

    // A vector for each machine's front, then the lanes' lateness, then their gaps.
    private readonly TVector* state = arena.Allocate<TVector>(dates.Problem.Machines + 2);
    private readonly long[] front = new long[dates.Problem.Machines];
    private readonly int[] firstStop = new int[dates.Problem.Machines];

    [MethodImpl(Hot.Loop)]
    public override void Price(DatedSequence sequence, ReadOnlySpan<int> block, ReadOnlySpan<int> gaps, Span<float> lateness, Span<float> ends)
    {
        for (var first = 0; first < gaps.Length; first += TLanes.Count)
        {
            var live = Math.Min(TLanes.Count, gaps.Length - first);
            for (var lane = 0; lane < TLanes.Count; lane++)
            {
                var gap = gaps[first + Math.Min(lane, live - 1)];
                Lane(problem.Machines)[lane] = lane < live ? (float)Enter(sequence, block, gap) : 0;
                Lane(problem.Machines + 1)[lane] = gap;
                for (var machine = 0; machine < front.Length; machine++)
                {
                    Lane(machine)[lane] = front[machine];
                }
            }

            Sweep(sequence.Jobs, gaps[first] + 1);
            new Span<float>(Lane(problem.Machines), live).CopyTo(lateness[first..]);
            new Span<float>(Lane(problem.Machines - 1), live).CopyTo(ends[first..]);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static bool Any(TVector mask) => TLanes.Bits(mask) != 0;

    [MethodImpl(Hot.Inline)]
    private float* Lane(int row) => (float*)(state + row);

    /// <summary>Runs the block and the job after it, the only steps that differ between lanes. Returns the lateness so far.</summary>
    [MethodImpl(Hot.Loop)]
    private double Enter(DatedSequence sequence, ReadOnlySpan<int> block, int gap)
    {
        var before = sequence.Front(gap);
        var (late, last) = (sequence.LatenessBefore(gap), problem.ProductAt(sequence.Jobs, gap - 1));
        foreach (var job in block)
        {
            late += dates.Advance(before, last, job, front);
            last = problem.ProductOf[job];
            before = front;
        }

        return gap < sequence.Count ? late + dates.Advance(front, last, sequence.Jobs[gap], front) : late;
    }

    [MethodImpl(Hot.Loop)]
    private void Sweep(ReadOnlySpan<int> jobs, int from)
    {
        var machines = problem.Machines;
        TVector late = state[machines], gaps = state[machines + 1];
        var (unit, closing) = ((float)problem.Unit, 0);
        var fronts = state;
        var standstills = dates.Standstills;
        Array.Clear(firstStop);
        for (var position = from; position < jobs.Length; position++)
        {
            var job = jobs[position];
            var setups = problem.Setups(problem.ProductOf[jobs[position - 1]], problem.ProductOf[job]);
            var runs = problem.Processing(job);
            var joined = TLanes.Less(gaps, TLanes.Repeat(position));
            var end = TLanes.Repeat(dates.Release[job]);
            for (var machine = 0; machine < machines; machine++)
            {
                var (setup, run) = (setups[machine] * unit, runs[machine] * unit);
                end = standstills[machine].Length == 0
                    ? TLanes.Add(TLanes.Max(end, TLanes.Add(fronts[machine], TLanes.Repeat(setup))), TLanes.Repeat(run))
                    : Work(machine, TLanes.Max(end, Work(machine, fronts[machine], setup)), run);
                fronts[machine] = TLanes.Select(joined, end, fronts[machine]);
            }

            if (dates.Due[job] != Dates.NeverDue)
            {
                var lateBy = TLanes.Max(TLanes.Add(OnClock(fronts[machines - 1], ref closing), TLanes.Repeat(-dates.Due[job])), default);
                late = TLanes.Select(joined, TLanes.Add(late, TLanes.Multiply(lateBy, TLanes.Repeat((float)dates.Weight[job]))), late);
            }
        }

        state[machines] = late;
    }

    /// <summary>Fronts only grow, so a closing or a standstill that every lane has passed is not looked at again.</summary>
    [MethodImpl(Hot.Inline)]
    private TVector OnClock(TVector end, ref int passed)
    {
        var closings = dates.Closings;
        var closed = TLanes.Repeat(passed == 0 ? 0 : closings[passed - 1].ClosedSoFar);
        for (var index = passed; index < closings.Length && TLanes.Less(TLanes.Repeat(closings[index].After), end) is var beyond && Any(beyond); index++)
        {
            closed = TLanes.Select(beyond, TLanes.Repeat(closings[index].ClosedSoFar), closed);
            passed = TLanes.Bits(beyond) == (1u << TLanes.Count) - 1 ? index + 1 : passed;
        }

        return TLanes.Add(end, closed);
    }

    [MethodImpl(Hot.Loop)]
    private TVector Work(int machine, TVector start, float time)
    {
        var stops = dates.Standstills[machine];
        ref var first = ref firstStop[machine];
        while (first < stops.Length && !Any(TLanes.Less(state[machine], TLanes.Repeat(stops[first].To))))
        {
            first++;
        }

        var end = TLanes.Add(start, TLanes.Repeat(time));
        for (var index = first; index < stops.Length && time > 0 && TLanes.Less(TLanes.Repeat(stops[index].From), end) is var reaches && Any(reaches); index++)
        {
            var lost = TLanes.Excess(TLanes.Repeat(stops[index].To), TLanes.Max(start, TLanes.Repeat(stops[index].From)));
            end = TLanes.Select(reaches, TLanes.Add(end, TLanes.Max(lost, default)), end);
        }

        return end;
    }
}
