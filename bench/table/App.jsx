import { batch, createSelector, createSignal, For } from 'solid-js'
import { makeRows } from './rows.js'

export default function App(props) {
  const [rows, setRows] = createSignal([])
  const [selected, setSelected] = createSignal(0)
  const isSelected = createSelector(selected)

  function makeRow(id, text) {
    const [label, setLabel] = createSignal(text)
    return { id, label, mark: () => setLabel((before) => before + ' !!!') }
  }
  const create = () => setRows(makeRows(props.size, makeRow))
  const update = () => batch(() => rows().forEach((row, index) => index % 10 || row.mark()))
  const swap = () => setRows((all) => all.with(1, all.at(-2)).with(-2, all.at(1)))
  const remove = (id) => setRows((all) => all.filter((row) => row.id !== id))

  return (
    <>
      <button id="create" onClick={create}>
        Create
      </button>
      <button id="update" onClick={update}>
        Update
      </button>
      <button id="swap" onClick={swap}>
        Swap
      </button>
      <button id="clear" onClick={() => setRows([])}>
        Clear
      </button>
      <table>
        <tbody>
          <For each={rows()}>
            {(row) => (
              <tr classList={{ selected: isSelected(row.id) }}>
                <td>{row.id}</td>
                <td>
                  <a class="select" onClick={[setSelected, row.id]}>
                    {row.label()}
                  </a>
                </td>
                <td>
                  <a class="remove" onClick={[remove, row.id]}>
                    Remove
                  </a>
                </td>
              </tr>
            )}
          </For>
        </tbody>
      </table>
    </>
  )
}
