import jotl from 'jotl/vite'

export default { plugins: [jotl()] }
