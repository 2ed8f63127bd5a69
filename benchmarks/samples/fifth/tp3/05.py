import numpy as np
sin, cos = np.sin, np.cos
def J(v): return v[0]**2+1.5*v[1]**2-5*sin(2*v[0]+v[1])+5*sin(v[0]-v[1])
def G(v): return np.array([2*v[0]-10*cos(2*v[0]+v[1])+5*cos(v[0]-v[1]), 3*v[1]-5*cos(2*v[0]+v[1])+5*cos(v[0]-v[1])])
def H(v):
    h=np.zeros((2,2))
    h[0,0]=2+20*sin(2*v[0]+v[1])-5*sin(v[0]-v[1])
    h[1,1]=3+5*sin(2*v[0]+v[1])-5*sin(v[0]-v[1])
    h[0,1]=h[1,0]=10*sin(2*v[0]+v[1])+5*sin(v[0]-v[1])
    return h
def algo1(J,G,v,a,nmax,e):
    n=0;d=e+1;v=np.array(v)*1.
    while d>e and n<nmax:
        w=v-a*G(v);d=np.linalg.norm(w-v);v=w;n+=1
    return n<nmax,n,v
def algo2(J,G,v,a,nmax,e):
    # on divise a par 3 tant que ca monte
    n=0;d=e+1;v=np.array(v)*1.
    while d>e and n<nmax:
        w=v-a*G(v)
        if np.array_equal(w,v): return True,n,v
        if J(w)<J(v):
            d=np.linalg.norm(w-v);v=w;n+=1
        else: a/=3
    return d<=e,n,v
def algo3(G,H,v,nmax,e):
    n=0;d=e+1;v=np.array(v)*1.
    while d>e and n<nmax:
        s=np.linalg.solve(H(v),-G(v));d=np.linalg.norm(s);v=v+s;n+=1
    return d<=e,n,v
def bonus(J,G,H,v,a,nmax,e):
    _,n,v=algo2(J,G,v,a,nmax,1e-4)
    ok,m,v=algo3(G,H,v,nmax,e)
    return ok,n+m,v
