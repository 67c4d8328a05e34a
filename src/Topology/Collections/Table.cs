namespace FeatureHistory.Topology.Collections;

/// <summary>
/// Records by id, in pages: growing copies nothing, a reference to a record stays valid, and a page whose records are
/// all gone is freed, so a long history of dead ids costs almost no memory.
/// </summary>
internal sealed class Table<T>(bool reusesIds = false)
    where T : struct
{
    private const int PageBits = 8;
    private const int PageSize = 1 << PageBits;
    private const int InPage = PageSize - 1;

    private readonly Stack<int> free = [];
    private T[]?[] pages = [];
    private bool[]?[] used = [];
    private int[] population = [];

    public int Count { get; private set; }

    /// <summary>Above every id that the table has ever held.</summary>
    public int Ceiling { get; private set; } = 1;

    public IEnumerable<int> Ids
    {
        get
        {
            for (var page = 0; page < pages.Length; page++)
            for (var slot = 0; slot < PageSize && used[page] is { } flags; slot++)
                if (flags[slot])
                    yield return page * PageSize + slot;
        }
    }

    public ref T this[int id] => ref pages[id >> PageBits]![id & InPage];

    public bool Contains(int id)
    {
        var page = id >> PageBits;
        return id > 0 && page < used.Length && used[page] is { } flags && flags[id & InPage];
    }

    public void RaiseCeiling(int ceiling) => Ceiling = Math.Max(Ceiling, ceiling);

    public int Add(in T record)
    {
        var id = free.TryPop(out var reused) ? reused : Ceiling;
        Add(id, record);
        return id;
    }

    public void Add(int id, in T record)
    {
        var page = id >> PageBits;
        if (page >= pages.Length)
        {
            var length = Math.Max(page + 1, 2 * pages.Length);
            Array.Resize(ref pages, length);
            Array.Resize(ref used, length);
            Array.Resize(ref population, length);
        }

        pages[page] ??= new T[PageSize];
        used[page] ??= new bool[PageSize];
        this[id] = record;
        used[page]![id & InPage] = true;
        population[page]++;
        Count++;
        RaiseCeiling(id + 1);
    }

    public void Remove(int id)
    {
        var page = id >> PageBits;
        this[id] = default;
        used[page]![id & InPage] = false;
        Count--;
        population[page]--;
        if (reusesIds)
            free.Push(id);
        else if (population[page] == 0)
            Free(page);
    }

    private void Free(int page)
    {
        pages[page] = null;
        used[page] = null;
    }
}
