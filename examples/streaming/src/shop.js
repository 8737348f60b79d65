// Stands in for a database. The browser is sent the results, so it never calls these.
const after = (delay, value) => new Promise((resolve) => setTimeout(resolve, delay, value))

export const loadProduct = () => after(10, { name: 'Enamel kettle', price: '€48' })

export const loadReviews = () =>
  after(Number(process.env.DELAY ?? 2000), [
    { title: 'Quick to boil', text: 'Two cups in three minutes, and the handle stays cool.' },
    { title: 'Loud whistle', text: 'You will hear it from the garden.' },
  ])
